package io.stardao.processor;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JacksonAnnotationsInside;
import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonGetter;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.Nulls;
import com.google.auto.value.AutoValue;
import io.stardao.annotation.AutoPartial;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.annotation.JsonNaming;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.json.JsonMapper;

class PartialJsonTest {
  private static final JsonMapper PLAIN = new JsonMapper();

  /** Each Jackson, with no modules and with snake case as the application's strategy. */
  enum Jackson {
    TWO,
    THREE;

    private static final com.fasterxml.jackson.databind.ObjectMapper MAPPER_2 =
        new com.fasterxml.jackson.databind.ObjectMapper()
            .setPropertyNamingStrategy(
                com.fasterxml.jackson.databind.PropertyNamingStrategies.SNAKE_CASE);
    private static final JsonMapper MAPPER_3 =
        JsonMapper.builder().propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE).build();

    <T> T read(String json, Class<T> type) throws IOException {
      String strict = json.replace('\'', '"');
      return this == TWO ? MAPPER_2.readValue(strict, type) : MAPPER_3.readValue(strict, type);
    }

    void assertWrites(Object value, String expected) throws IOException {
      String json =
          this == TWO ? MAPPER_2.writeValueAsString(value) : MAPPER_3.writeValueAsString(value);
      assertThat(PLAIN.readTree(json)).isEqualTo(PLAIN.readTree(expected.replace('\'', '"')));
    }

    void assertRoundTrip(Object value, String json) throws IOException {
      assertWrites(value, json);
      assertThat(read(json, value.getClass())).isEqualTo(value);
    }
  }

  @AutoPartial
  @JsonInclude(JsonInclude.Include.ALWAYS)
  record Account(
      @JsonProperty(access = JsonProperty.Access.READ_ONLY) Long id,
      @JsonAlias("nick") String displayName,
      @JsonInclude(JsonInclude.Include.ALWAYS) Optional<String> homePage,
      @JsonProperty(value = "E-Mail", required = true) String email,
      @JsonProperty(access = JsonProperty.Access.WRITE_ONLY) String password,
      boolean isActive,
      OptionalInt loginCount,
      @JsonSetter(contentNulls = Nulls.SKIP) List<String> tags) {}

  @ParameterizedTest
  @EnumSource
  void presentValuesRoundTripUnderTheApplicationsNaming(Jackson jackson) throws IOException {
    jackson.assertRoundTrip(
        PartialAccount.builder()
            .displayName("")
            .homePage("h")
            .email("e")
            .isActive(false)
            .loginCount(0)
            .tags(List.of())
            .build(),
        "{'display_name':'','home_page':'h','E-Mail':'e','is_active':false,'login_count':0,"
            + "'tags':[]}");
  }

  @ParameterizedTest
  @EnumSource
  void absentValuesAreLeftOutAndNoneIsRequired(Jackson jackson) throws IOException {
    PartialAccount empty = PartialAccount.builder().build();

    jackson.assertRoundTrip(empty, "{}");
    assertThat(jackson.read("{'home_page':null,'is_active':null}", PartialAccount.class))
        .isEqualTo(empty);
  }

  @ParameterizedTest
  @EnumSource
  void accessAliasesAndNullHandlingCarryOver(Jackson jackson) throws IOException {
    PartialAccount read =
        jackson.read("{'id':1,'password':'p','nick':'n','tags':[null]}", PartialAccount.class);

    assertThat(read)
        .isEqualTo(PartialAccount.builder().password("p").displayName("n").tags(List.of()).build());
    jackson.assertWrites(PartialAccount.builder().id(1).password("p").build(), "{'id':1}");
  }

  @JsonNaming(PropertyNamingStrategies.KebabCaseStrategy.class)
  @com.fasterxml.jackson.databind.annotation.JsonNaming(
      com.fasterxml.jackson.databind.PropertyNamingStrategies.KebabCaseStrategy.class)
  interface Kebab {}

  @AutoPartial
  @AutoValue
  abstract static class Plan implements Kebab {
    abstract String getPlanName();

    abstract boolean isDefault();

    abstract int getSeats();

    @AutoValue.Builder
    interface Builder {
      Builder setPlanName(String value);

      Builder setDefault(boolean value);

      @JsonProperty("max")
      Builder setSeats(int value);

      Plan build();
    }
  }

  @ParameterizedTest
  @EnumSource
  void namesComeFromInheritedNamingKeywordsAndBuilders(Jackson jackson) throws IOException {
    jackson.assertRoundTrip(
        PartialPlan.builder().planName("p").default_(true).seats(2).build(),
        "{'plan-name':'p','default':true,'max':2}");
  }

  @AutoPartial
  @JsonIgnoreProperties(value = "rank", allowGetters = true)
  static class Member {
    public int rank;
    private final String code;
    private String title;

    @JsonCreator
    Member(@JsonProperty("ref") String code) {
      this.code = code;
    }

    public String getCode() {
      return code;
    }

    @JsonGetter("out")
    public String getTitle() {
      return title;
    }

    @JsonSetter("in")
    public void setTitle(String title) {
      this.title = title;
    }
  }

  @ParameterizedTest
  @EnumSource
  void namesComeFromCreatorsGettersAndSetters(Jackson jackson) throws IOException {
    PartialMember member = jackson.read("{'ref':'c','in':'t','rank':1}", PartialMember.class);

    assertThat(member).isEqualTo(PartialMember.builder().code("c").title("t").build());
    jackson.assertWrites(member.toBuilder().rank(2).build(), "{'ref':'c','out':'t','rank':2}");
  }

  interface Pet {}

  record Cat(int lives) implements Pet {}

  @Retention(RetentionPolicy.RUNTIME)
  @JacksonAnnotationsInside
  @JsonFormat(shape = JsonFormat.Shape.STRING)
  @interface AsText {}

  @AutoPartial
  record Home<T>(
      @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "\"é\"")
          @JsonSubTypes(@JsonSubTypes.Type(value = Cat.class, name = "cat"))
          Optional<Pet> pet,
      @AsText long number,
      T label) {}

  @ParameterizedTest
  @EnumSource
  void typeInformationAndBundledAnnotationsCarryOver(Jackson jackson) throws IOException {
    jackson.assertRoundTrip(
        PartialHome.builder().pet(new Cat(9)).number(7).label("l").build(),
        "{'pet':{'\\'é\\'':'cat','lives':9},'number':'7','label':'l'}");
  }

  static class Shouting extends ValueSerializer<String> {
    @Override
    public void serialize(String value, JsonGenerator out, SerializationContext context) {
      out.writeString(value.toUpperCase(Locale.ROOT));
    }
  }

  @AutoPartial
  record Sign(
      @JsonSerialize(using = Shouting.class) String plain,
      @JsonSerialize(contentUsing = Shouting.class) Optional<String> wrapped,
      @JsonSerialize OptionalDouble width,
      @JsonSerialize Optional<byte[]> image) {}

  @Test
  void customSerializersSeeTheTypeThatTheModelDeclares() throws IOException {
    PartialSign sign =
        PartialSign.builder().plain("a").wrapped("b").width(1).image(new byte[] {1}).build();

    Jackson.THREE.assertWrites(sign, "{'plain':'A','wrapped':'B','width':1.0,'image':'AQ=='}");
    assertThat(
            Jackson.THREE.read(
                "{'plain':'a','wrapped':'b','width':1,'image':'AQ=='}", PartialSign.class))
        .isEqualTo(sign)
        .hasSameHashCodeAs(sign);
    assertThat(sign.wrapped()).contains("b");
  }

  @Test
  void nullForACustomizedOptionalIsAbsent() throws IOException {
    assertThat(Jackson.THREE.read("{'wrapped':null,'width':null}", PartialSign.class))
        .isEqualTo(PartialSign.builder().build());
  }
}
