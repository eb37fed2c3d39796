package io.stardao.transfer;

import static io.stardao.transfer.Texts.exported;
import static io.stardao.transfer.Texts.json;
import static io.stardao.transfer.Texts.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.stardao.annotation.Id;
import io.stardao.annotation.SortKey;
import io.stardao.annotation.Version;
import io.stardao.dao.Dao;
import io.stardao.dao.DaoContext;
import io.stardao.testing.Backend;
import io.stardao.testing.Org;
import io.stardao.testing.PartialOrg;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.module.SimpleModule;

class RoundTripTest {
  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  @JsonSubTypes(@JsonSubTypes.Type(value = Card.class, name = "card"))
  interface Payment {}

  record Card(BigDecimal limit, Instant issued, long number) implements Payment {}

  @SuppressWarnings("ArrayRecordComponent")
  record Account(
      UUID id,
      @JsonProperty(access = JsonProperty.Access.WRITE_ONLY) String passwordHash,
      BigDecimal balance,
      long big,
      byte[] avatar,
      Duration timeout,
      Map<String, String> labels,
      List<Payment> payments,
      @Version long version) {}

  record Loose(String id, List<Double> doubles, Map<String, Object> extra) {}

  record Underscored(@Id @JsonProperty("_id") String key, Map<String, Object> extra) {}

  record Reading(@Id String sensor, @SortKey Instant at, int value) {}

  record ReadingKey(String sensor, Instant at) {}

  record Money(long cents) {}

  record Priced(String id, List<Money> prices) {}

  @TempDir Path folder;

  /** MongoDB to DynamoDB to a file to MongoDB. */
  private <M, P> List<M> afterTheTour(Dao<M, P, ?, ?> source) {
    Dao<M, P, ?, ?> dynamo = Backend.DYNAMODB.dao(source.getModelClass(), source.getPartialClass());
    Dao<M, P, ?, ?> mongo = Backend.MONGODB.dao(source.getModelClass(), source.getPartialClass());
    Path file = folder.resolve("rows.jsonl");
    // docs:start transfer
    Transfer.of(source).copyTo(dynamo);
    Transfer.of(dynamo).exportTo(file);
    TransferReport report = Transfer.of(mongo).importFrom(file);
    // docs:end transfer
    List<M> rows = mongo.streamAll().toList();
    assertThat(report.written()).isEqualTo(rows.size());
    return rows;
  }

  @Test
  void idsStampsAndVersionsSurviveBothStoresAndAFile() {
    Dao<Org, PartialOrg, Long, String> orgs = Backend.MONGODB.dao(Org.class, PartialOrg.class);
    Org plain = orgs.create(Org.acme().build(), Instant.parse("2001-02-03T04:05:06.789Z"), "ann");
    Org patched =
        orgs.updateAndLoad(
            orgs.create(Org.acme().build()).id(),
            Org.patch(
                "{name:'Zoë 🚀',website:'w',tags:['a'],address:{street:'s',city:'c',zip:'12345'}}"),
            "bob");

    assertThat(afterTheTour(orgs)).containsExactlyInAnyOrder(plain, patched);
  }

  @Test
  void everyStoredPropertySurvivesBothStoresAndAFile() {
    Dao<Account, Account, UUID, String> accounts =
        Backend.MONGODB.dao(Account.class, Account.class);
    Account account =
        accounts.create(
            new Account(
                UUID.randomUUID(),
                "secret",
                new BigDecimal("12345678901234567890.123456789"),
                9007199254740993L,
                new byte[] {0, -1},
                Duration.ofMillis(-1500),
                Map.of("$oid", "5f0000000000000000000002"),
                List.of(new Card(new BigDecimal("0.1"), Instant.ofEpochMilli(5), 7)),
                1));

    assertThat(afterTheTour(accounts)).usingRecursiveComparison().isEqualTo(List.of(account));
  }

  @Test
  void rowsWithASortKeyAreToldApartByBothParts() {
    Dao<Reading, Reading, ReadingKey, String> readings =
        Backend.MONGODB.dao(Reading.class, Reading.class);
    List<Reading> rows =
        readings.createAll(
            List.of(
                new Reading("a", Instant.ofEpochMilli(1), 1),
                new Reading("a", Instant.ofEpochMilli(2), 2)));

    assertThat(afterTheTour(readings)).containsExactlyInAnyOrderElementsOf(rows);
  }

  @Test
  void theFileIsPlainJsonUnderStorageNames() {
    Dao<Org, PartialOrg, Long, String> orgs = Backend.MEMORY.dao(Org.class, PartialOrg.class);
    orgs.create(
        Org.acme().id(7L).name("Zoë").website("w").price(new BigDecimal("1.50")).build(),
        Instant.parse("2001-02-03T04:05:06.789Z"));

    assertThat(exported(orgs))
        .isEqualTo(
            """
        {"id":7,"name":"Zoë","slug":"acme","url":"w","price":1.50,\
        "createdAt":"2001-02-03T04:05:06.789Z","version":1}
        """);
  }

  @Test
  void untypedValuesKeepTheirTypesAndLookalikesStayMaps() {
    Map<String, Object> extra = new HashMap<>();
    extra.put(
        "scalars",
        List.of(Instant.ofEpochMilli(5), UUID.randomUUID(), 7, 7L, 1L << 40, "NaN", true));
    extra.put(
        "fractions",
        List.of(0.1, 3.0, -0.0, 1.2345678E7, Double.NaN, new BigDecimal("0.1"), BigDecimal.TEN));
    extra.put(
        "maps",
        List.of(
            Map.of("$date", 5),
            Map.of("$oid", "x"),
            Map.of("$stardao.date", "x"),
            Map.of("$stardao.map", Map.of("$stardao.long", 1L))));
    extra.put("text", "line\nbreak \u2028 \ud83d half");
    extra.put("nothing", null);
    Loose row =
        new Loose(
            "a", List.of(-0.0, Double.NaN, Double.NEGATIVE_INFINITY, Double.MIN_VALUE, 3.0), extra);

    assertThat(throughAFile(Loose.class, row, DaoContext.defaults())).isEqualTo(row);
  }

  @Test
  void untypedBinaryStaysBinary() {
    Loose row = new Loose("a", List.of(), Map.of("bytes", new byte[] {1, -1}));

    assertThat(throughAFile(Loose.class, row, DaoContext.defaults()).extra().get("bytes"))
        .isEqualTo(new byte[] {1, -1});
  }

  @Test
  void anIdStoredAsUnderscoreIdDoesNotMakeTheRowExtendedJson() {
    Underscored row = new Underscored("a", Map.of("when", Map.of("$date", 5)));

    assertThat(throughAFile(Underscored.class, row, DaoContext.defaults())).isEqualTo(row);
  }

  @Test
  void storageModulesShapeTheFileToo() {
    SimpleModule module =
        new SimpleModule()
            .addSerializer(
                Money.class,
                new ValueSerializer<Money>() {
                  @Override
                  public void serialize(
                      Money value, JsonGenerator out, SerializationContext context) {
                    out.writeStartObject().writeNumberProperty("c", value.cents()).writeEndObject();
                  }
                })
            .addDeserializer(
                Money.class,
                new ValueDeserializer<Money>() {
                  @Override
                  public Money deserialize(JsonParser in, DeserializationContext context) {
                    return new Money(context.readTree(in).get("c").longValue());
                  }
                });
    Priced row = new Priced("a", List.of(new Money(5)));

    assertThat(throughAFile(Priced.class, row, DaoContext.builder().storageModules(module).build()))
        .isEqualTo(row);
  }

  @Test
  void aFieldThatAPolymorphicValueLacksIsNotDroppedInSilence() {
    Transfer<Account> transfer = Transfer.of(Backend.MEMORY.dao(Account.class, Account.class));

    assertThatThrownBy(
            () ->
                transfer.importFrom(
                    json("{'payments':[{'kind':'card','limit':1,'issued':5,'number':1,'pin':1}]}")))
        .hasMessageContaining("line 1: payments[0] has a field 'pin' that Card lacks");
  }

  private static <M> M throughAFile(Class<M> type, M row, DaoContext context) {
    Dao<M, M, String, String> source = Backend.MEMORY.dao(type, type, context);
    Dao<M, M, String, String> target = Backend.MEMORY.dao(type, type, context);
    source.create(row);
    Transfer.of(target).importFrom(utf8(exported(source)));
    return target.load("a");
  }
}
