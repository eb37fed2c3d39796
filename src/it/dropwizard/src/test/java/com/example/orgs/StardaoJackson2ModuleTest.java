package com.example.orgs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.exc.InvalidDefinitionException;
import com.fasterxml.jackson.databind.module.SimpleModule;
import io.dropwizard.jackson.Jackson;
import io.dropwizard.jackson.JsonSnakeCase;
import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Id;
import io.stardao.annotation.Updatable;
import io.stardao.exception.DataValidationException;
import io.stardao.exception.ValidationError;
import io.stardao.jersey.StardaoJackson2Module;
import io.stardao.memory.InMemoryDao;
import io.stardao.update.Update;
import io.stardao.validation.ModelValidator;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URL;
import java.net.URLClassLoader;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.bson.types.ObjectId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Updates on Dropwizard's mapper, which has Blackbird, lenient enums and its own naming strategy.
 */
class StardaoJackson2ModuleTest {
  private static final TypeReference<Update<PartialEvent>> UPDATE = new TypeReference<>() {};

  private final ObjectMapper mapper =
      Jackson.newObjectMapper().registerModule(new StardaoJackson2Module());

  public enum Level {
    LOW,
    VERY_HIGH
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  @JsonSubTypes(@JsonSubTypes.Type(value = Room.class, name = "room"))
  public interface Venue {}

  public record Room(int floor) implements Venue {}

  public static class Shout extends JsonDeserializer<String> {
    @Override
    public String deserialize(JsonParser parser, DeserializationContext context)
        throws IOException {
      return parser.getText().toUpperCase(Locale.ROOT);
    }
  }

  /** A bean, since those are what Blackbird speeds up. */
  public static class Host {
    private String fullName;
    private int age;

    public String getFullName() {
      return fullName;
    }

    @JsonDeserialize(using = Shout.class)
    public void setFullName(String fullName) {
      this.fullName = fullName;
    }

    public int getAge() {
      return age;
    }

    public void setAge(int age) {
      this.age = age;
    }
  }

  @AutoPartial
  public record Event(
      @Id String id,
      @Updatable @JsonProperty("label") @JsonAlias("caption") Optional<String> title,
      @Updatable @JsonFormat(pattern = "dd.MM.yyyy") Optional<LocalDate> startDay,
      @Updatable @JsonDeserialize(using = Shout.class) String code,
      @Updatable @JsonProperty(access = JsonProperty.Access.WRITE_ONLY) Optional<String> doorCode,
      @Updatable Optional<Level> level,
      @Updatable Optional<BigDecimal> price,
      @Updatable Optional<Venue> venue,
      @Updatable Optional<Host> host,
      @Updatable Optional<List<Address>> stops,
      @Updatable Optional<Map<ObjectId, Long>> seats,
      @Updatable Optional<ObjectId> owner) {}

  @AutoPartial
  @JsonSnakeCase
  public record Account(@Id String id, @Updatable String displayName) {}

  public record Batch(
      List<Update<PartialEvent>> all,
      Map<String, Update<PartialOrg>> byId,
      Optional<Update<PartialOrg>> one) {}

  @Test
  void readsEachValueAsTheMapperWould() throws IOException {
    PartialEvent event =
        read("{'caption':'Fair','startDay':'02.03.2031','code':'ab','doorCode':'7','level':'very-high','price':1.10,'venue':{'kind':'room','floor':2},'host':{'fullName':'al','age':3}}")
            .getPartial();

    assertThat(event.title()).contains("Fair");
    assertThat(event.startDay()).contains(LocalDate.of(2031, 3, 2));
    assertThat(event.code()).contains("AB");
    assertThat(event.doorCode()).contains("7");
    assertThat(event.level()).contains(Level.VERY_HIGH);
    assertThat(event.price()).contains(new BigDecimal("1.10"));
    assertThat(event.venue()).contains(new Room(2));
    assertThat(event.host().orElseThrow().getFullName()).isEqualTo("AL");
  }

  @Test
  void aBeanMergesMemberByMember() throws IOException {
    Update<PartialEvent> update = read("{'host':{'age':3}}");

    assertThat(update.isUpdateField("host.age")).isTrue();
    assertThat(update.isUpdateField("host.fullName")).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{}",
        "{'label':null,'startDay':'02.03.2031','level':'LOW'}",
        "{'venue':{'kind':'room','floor':2},'host':{'age':3}}",
        "{'stops':[{'street':'s','city':'c'}]}",
        "{'owner':'0123456789abcdef01234567','seats':{'0123456789abcdef01234567':5000000000}}"
      })
  void writesWhatItRead(String body) throws IOException {
    assertThat(mapper.writeValueAsString(read(body))).isEqualTo(Json.of(body));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "{'host':{'age':1.9}} | host.age must be a whole number",
        "{'venue':{'kind':'room','floor':1.9}} | venue.floor must be a whole number",
        "{'label':'a','label':'b'} | label is a duplicate key",
        "{'startDay':'2031-03-02'} | startDay must be a date",
        "{'level':1} | level is not",
        "{'owner':{}} | owner must be an ObjectId",
        "{'seats':{'x':1}} | seats[x] is not a valid key",
        "{'price':1e99999999999} | The body",
        "null | The body must be a JSON object"
      })
  void refusesWhatWouldLoseInformation(String body, String message) {
    assertThatThrownBy(() -> read(body))
        .isInstanceOf(DataValidationException.class)
        .hasMessageStartingWith(message);
  }

  @Test
  void anUpdateWorksAtAnyPosition() throws IOException {
    String body =
        Json.of(
            "{'all':[{'label':'a'},{'label':null}],'byId':{'k':{'name':'A'}},'one':{'contactEmail':null}}");

    Batch batch = mapper.readValue(body, Batch.class);

    assertThat(batch.all().get(1).getRemoveFields()).containsExactly("title");
    assertThat(mapper.writeValueAsString(batch)).isEqualTo(body);
  }

  @Test
  void bodiesAndErrorsFollowTheNamingStrategy() throws IOException {
    mapper.setPropertyNamingStrategy(PropertyNamingStrategies.KEBAB_CASE);
    Update<PartialOrg> update =
        mapper.readValue(
            Json.of("{'contact-email':'nope','contactEmail':'a@b.test'}"),
            new TypeReference<>() {});

    assertThat(
            new ModelValidator()
                .getUpdateValidationErrors(update, new InMemoryDao<>(Org.class, PartialOrg.class)))
        .extracting(ValidationError::toString)
        .containsExactly(
            "contact-email must be a well-formed email address", "contactEmail does not exist");
    assertThat(read("{'door-code':'7'}").getPartial().doorCode()).contains("7");
  }

  @Test
  void jsonSnakeCaseOnAModelReachesItsPartialAndItsUpdates() throws IOException {
    String body = Json.of("{'display_name':'Al'}");
    PartialAccount partial = PartialAccount.builder().displayName("Al").build();

    assertThat(mapper.readValue(body, new TypeReference<Update<PartialAccount>>() {}).getPartial())
        .isEqualTo(partial);
    assertThat(mapper.readValue(body, PartialAccount.class)).isEqualTo(partial);
    assertThat(mapper.writeValueAsString(partial)).isEqualTo(body);
  }

  @Test
  void aPartialReadsAndWritesWithoutItsAbsentValues() throws IOException {
    String body = Json.of("{'id':'0123456789abcdef01234567','contactEmail':'a@b.test'}");

    assertThat(mapper.writeValueAsString(mapper.readValue(body, PartialOrg.class))).isEqualTo(body);
  }

  @Test
  void theApplicationsOwnObjectIdSerializerStays() throws IOException {
    ObjectMapper own =
        new ObjectMapper()
            .registerModule(
                new SimpleModule().addSerializer(ObjectId.class, new NullSerializerOfIds()))
            .registerModule(new StardaoJackson2Module());

    assertThat(own.writeValueAsString(new ObjectId())).isEqualTo("null");
  }

  private static class NullSerializerOfIds extends JsonSerializer<ObjectId> {
    @Override
    public void serialize(ObjectId id, JsonGenerator generator, SerializerProvider provider)
        throws IOException {
      generator.writeNull();
    }
  }

  @Test
  void theModuleNeedsNeitherBsonNorJaxRs() throws Exception {
    List<URL> classPath = new ArrayList<>();
    for (Class<?> member :
        List.of(
            StardaoJackson2Module.class,
            ObjectMapper.class,
            JsonParser.class,
            JsonProperty.class,
            tools.jackson.databind.JavaType.class,
            tools.jackson.core.JsonParser.class)) {
      classPath.add(member.getProtectionDomain().getCodeSource().getLocation());
    }
    try (URLClassLoader bare = new URLClassLoader(classPath.toArray(URL[]::new), null)) {
      Object module =
          bare.loadClass(StardaoJackson2Module.class.getName()).getConstructor().newInstance();
      Object own = bare.loadClass(ObjectMapper.class.getName()).getConstructor().newInstance();

      own.getClass()
          .getMethod("registerModule", module.getClass().getSuperclass())
          .invoke(own, module);

      assertThat(
              own.getClass().getMethod("writeValueAsString", Object.class).invoke(own, List.of(1)))
          .hasToString("[1]");
    }
  }

  @Test
  void aMistakeInTheSetUpIsNotBlamedOnTheClient() {
    ObjectMapper bare = new ObjectMapper().registerModule(new StardaoJackson2Module());

    assertThatThrownBy(() -> bare.readValue(Json.of("{'startDay':'02.03.2031'}"), UPDATE))
        .isInstanceOf(InvalidDefinitionException.class)
        .hasMessageContaining("jackson-datatype-jsr310");
    assertThatThrownBy(() -> bare.readValue("{}", Update.class))
        .isInstanceOf(InvalidDefinitionException.class)
        .hasMessageContaining("type argument");
  }

  private Update<PartialEvent> read(String body) throws IOException {
    return mapper.readValue(Json.of(body), UPDATE);
  }
}
