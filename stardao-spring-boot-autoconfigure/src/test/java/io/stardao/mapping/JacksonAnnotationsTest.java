package io.stardao.mapping;

import static io.stardao.testing.Checks.errorsOf;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.annotation.JsonView;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Updatable;
import io.stardao.dao.Dao;
import io.stardao.dao.DaoContext;
import io.stardao.jackson.JsonHelper;
import io.stardao.mongodb.AbstractMongoDao;
import io.stardao.testing.Backend;
import io.stardao.testing.RawTable;
import java.math.BigDecimal;
import java.net.URI;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.bson.Document;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.annotation.JsonNaming;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.module.SimpleModule;

/**
 * Which of Jackson's annotations reach storage. The bridge is the same on every store, so MongoDB
 * shows the rows.
 */
class JacksonAnnotationsTest {
  interface Admin {}

  @AutoPartial
  @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
  @JsonIgnoreProperties(value = "audit_note", allowGetters = true)
  record User(
      @JsonProperty(access = JsonProperty.Access.READ_ONLY) String id,
      @Updatable @JsonProperty(access = JsonProperty.Access.WRITE_ONLY) String passwordHash,
      @Updatable @JsonView(Admin.class) Optional<String> internalNote,
      @Updatable @JsonFormat(pattern = "dd/MM/yyyy") Optional<LocalDate> bornOn,
      @Updatable Optional<String> auditNote,
      @JsonIgnore String cache) {
    public String getDerived() {
      return id + "!";
    }
  }

  @Test
  void annotationsThatShapeOnlyTheJsonDoNotChangeWhatIsStored() {
    RawTable<User, PartialUser, String> table =
        RawTable.on(Backend.MONGODB, User.class, PartialUser.class);
    table.dao().create(PartialUser.builder().id("a").passwordHash("old").auditNote("n").build());

    User user =
        table
            .dao()
            .updateAndLoad(
                "a",
                JsonHelper.update(
                    "{password_hash:'new', internal_note:'i', born_on:'31/12/1999'}",
                    PartialUser.class));

    assertThat(table.stored())
        .isEqualTo(
            table.parse(
                "{_id:'a', password_hash:'new', audit_note:'n', internal_note:'i', born_on:'1999-12-31'}"));
    assertThat(user)
        .isEqualTo(
            new User(
                "a",
                "new",
                Optional.of("i"),
                Optional.of(LocalDate.of(1999, 12, 31)),
                Optional.of("n"),
                null));
    assertThat(
            errorsOf(
                () ->
                    table
                        .dao()
                        .update(
                            "a",
                            JsonHelper.update(
                                "{id:'b', audit_note:'x', cache:'x', derived:'x', passwordHash:'x'}",
                                PartialUser.class))))
        .containsExactly(
            "audit_note is not updatable",
            "cache does not exist",
            "derived does not exist",
            "id is not updatable",
            "passwordHash does not exist");
  }

  record Money(long cents, String currency) {}

  static final class MoneyWriter extends ValueSerializer<Money> {
    @Override
    public void serialize(Money money, JsonGenerator generator, SerializationContext context) {
      generator.writeString(money.cents() + " " + money.currency());
    }
  }

  static final class MoneyReader extends ValueDeserializer<Money> {
    @Override
    public Money deserialize(JsonParser parser, DeserializationContext context) {
      String[] parts = parser.getString().split(" ", -1);
      return new Money(Long.parseLong(parts[0]), parts[1]);
    }
  }

  static final class Exclaiming extends ValueDeserializer<String> {
    @Override
    public String deserialize(JsonParser parser, DeserializationContext context) {
      return parser.getString() + "!";
    }
  }

  enum Level {
    LOW,
    HIGH;

    @JsonValue
    int code() {
      return this == LOW ? 10 : 20;
    }
  }

  @AutoPartial
  record Order(
      String id,
      @Updatable
          @JsonSerialize(using = MoneyWriter.class)
          @JsonDeserialize(using = MoneyReader.class)
          @Nullable Money total,
      @Updatable
          @JsonSerialize(contentUsing = MoneyWriter.class)
          @JsonDeserialize(contentUsing = MoneyReader.class)
          Optional<Money> tip,
      @Updatable
          @JsonSerialize(contentUsing = MoneyWriter.class)
          @JsonDeserialize(contentUsing = MoneyReader.class)
          @Nullable List<Money> lines,
      @Updatable @JsonDeserialize(using = Exclaiming.class) @Nullable String remark,
      @Updatable Optional<Level> level,
      @Updatable Optional<JsonNode> raw,
      @Updatable Optional<URI> link) {}

  @Test
  void customSerializersAndJsonValueAreHonouredInStorage() {
    RawTable<Order, PartialOrder, String> table =
        RawTable.on(Backend.MONGODB, Order.class, PartialOrder.class);
    table.dao().create(PartialOrder.builder().id("a").total(new Money(1, "EUR")).build());

    Order order =
        table
            .dao()
            .updateAndLoad(
                "a",
                JsonHelper.update(
                    "{tip:'2 USD', lines:['3 GBP'], remark:'once', level:20, raw:{a:[1, null]}, link:'urn:x'}",
                    PartialOrder.class));

    assertThat(table.stored())
        .isEqualTo(
            table.parse(
                "{_id:'a', total:'1 EUR', tip:'2 USD', lines:['3 GBP'], remark:'once!', level:20, raw:{a:[1, null]}, link:'urn:x'}"));
    assertThat(order)
        .isEqualTo(
            new Order(
                "a",
                new Money(1, "EUR"),
                Optional.of(new Money(2, "USD")),
                List.of(new Money(3, "GBP")),
                "once!",
                Optional.of(Level.HIGH),
                Optional.of(JsonHelper.object("{a:[1, null]}", JsonNode.class)),
                Optional.of(URI.create("urn:x"))));
    assertThat(errorsOf(() -> JsonHelper.update("{total:'much'}", PartialOrder.class)))
        .containsExactly("total is not valid");
  }

  record Wallet(String id, @Updatable Money balance, List<Money> history) {}

  @ParameterizedTest
  @EnumSource(Backend.class)
  void aPatchMergesIntoAValueThatAStorageModuleWrites(Backend backend) {
    DaoContext context =
        DaoContext.builder()
            .storageModules(
                new SimpleModule()
                    .addSerializer(Money.class, new MoneyWriter())
                    .addDeserializer(Money.class, new MoneyReader()))
            .build();
    Dao<Wallet, Wallet, String, String> dao = backend.dao(Wallet.class, Wallet.class, context);
    dao.create(new Wallet("a", new Money(1, "EUR"), List.of(new Money(2, "USD"))));

    assertThat(dao.updateAndLoad("a", JsonHelper.update("{balance:{cents:5}}", Wallet.class)))
        .isEqualTo(new Wallet("a", new Money(5, "EUR"), List.of(new Money(2, "USD"))));
    if (dao instanceof AbstractMongoDao<?, ?, ?, ?> mongo) {
      assertThat(
              mongo
                  .getCollection()
                  .find(Filters.eq("balance", new Money(5, "EUR")))
                  .first()
                  .toJson())
          .isEqualTo("{\"_id\": \"a\", \"balance\": \"5 EUR\", \"history\": [\"2 USD\"]}");
    }
  }

  record Lookup(
      UUID id,
      LocalDate day,
      LocalDateTime at,
      Level level,
      DayOfWeek weekday,
      BigDecimal price,
      Duration lasts,
      Instant seen,
      Money money) {}

  @Test
  void valuesInHandWrittenFiltersEncodeAsTheyAreStored() {
    Dao<Lookup, Lookup, UUID, String> dao = Backend.MONGODB.dao(Lookup.class, Lookup.class);
    Lookup row =
        dao.create(
            new Lookup(
                null,
                LocalDate.EPOCH,
                LocalDate.EPOCH.atStartOfDay(),
                Level.HIGH,
                DayOfWeek.MONDAY,
                new BigDecimal("1.50"),
                Duration.ofDays(1),
                Instant.EPOCH,
                new Money(1, "EUR")));
    MongoCollection<Document> collection = ((AbstractMongoDao<?, ?, ?, ?>) dao).getCollection();

    assertThat(
            Map.<String, Object>of(
                "_id",
                row.id(),
                "day",
                row.day(),
                "at",
                row.at(),
                "level",
                row.level(),
                "weekday",
                row.weekday(),
                "price",
                row.price(),
                "lasts",
                row.lasts(),
                "seen",
                row.seen(),
                "money",
                row.money()))
        .allSatisfy(
            (field, value) ->
                assertThat(collection.countDocuments(Filters.in(field, value))).as(field).isOne());
  }

  static class Animal {
    public String name;
  }

  static class Bird extends Animal {
    public int wings;
  }

  record Zoo(String id, Animal star) {}

  @Test
  void aSubclassWhosePropertiesWouldBeLostIsRefused() {
    assertThat(
            errorsOf(
                () -> Backend.MEMORY.dao(Zoo.class, Zoo.class).create(new Zoo("a", new Bird()))))
        .containsExactly(
            "star is a subclass whose own properties would be lost: put @JsonTypeInfo on Animal");
  }

  static class Link {
    public String id;
    public Link next;
  }

  @ParameterizedTest
  @EnumSource(Backend.class)
  void aCycleIsRefusedAtTheLimitOnDepth(Backend backend) {
    Link loop = new Link();
    loop.next = loop;

    assertThat(errorsOf(() -> backend.dao(Link.class, Link.class).create(loop)))
        .singleElement()
        .asString()
        .startsWith("next.next")
        .contains("is nested deeper than");
  }
}
