package io.stardao.mapping;

import static io.stardao.testing.Checks.linesOf;
import static io.stardao.testing.Checks.rowsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.CreatedAt;
import io.stardao.annotation.CreatedBy;
import io.stardao.annotation.Id;
import io.stardao.annotation.StorageName;
import io.stardao.annotation.Updatable;
import io.stardao.annotation.UpdatedAt;
import io.stardao.annotation.UpdatedBy;
import io.stardao.dao.Dao;
import io.stardao.dao.DaoContext;
import io.stardao.dao.UuidEncoding;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataMappingException;
import io.stardao.jackson.JsonHelper;
import io.stardao.testing.Backend;
import io.stardao.testing.RawTable;
import io.stardao.transfer.Transfer;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.bson.BsonString;
import org.bson.types.ObjectId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The files in {@code stardao-0.3} are rows as Stardao 0.3.7 stored them. All values in them are
 * invented.
 */
class Stardao03RowsTest {
  private static final List<String> MONGO = linesOf("/stardao-0.3/mongo.jsonl");
  private static final List<String> DYNAMO = linesOf("/stardao-0.3/dynamo.jsonl");
  private static final Instant TIME = Instant.parse("2021-03-04T05:06:07.089Z");

  enum Color {
    RED,
    GREEN
  }

  static class Town {
    public String city;
    public Instant at;
  }

  static class Row<T> {
    @Id public T id;
    @Updatable public String text;
    public String emptyText;
    public int count;
    public long smallLong;
    public long largeLong;
    public double ratio;
    public double wholeDouble;
    public boolean active;
    public BigDecimal price;
    public BigDecimal bigPrice;
    public Instant instant;
    public Instant instantNanos;
    public Date date;
    public LocalDate localDate;
    public LocalDateTime localDateTime;
    public LocalDateTime localDateTimeShort;
    public LocalTime localTime;
    public LocalTime localTimeShort;
    public OffsetDateTime offsetDateTime;
    public ZonedDateTime zonedDateTime;
    public Duration duration;
    public Duration wholeDuration;
    public UUID uuid;
    public Color color;
    public byte[] bytes;
    public List<String> tags;
    public Set<String> labels;
    @Updatable public Map<String, String> attrs;
    public Town nested;
    public Optional<String> presentOpt;
    public Optional<String> emptyOpt = Optional.empty();
    public String nullText;

    @Updatable
    @StorageName("dn")
    public String displayName;

    @JsonProperty("json_name")
    public String jsonRenamed;

    @CreatedAt public Instant createAt;
    @UpdatedAt public Instant updateAt;
    @CreatedBy public T createBy;
    @UpdatedBy public T updateBy;
  }

  static class ByObjectId extends Row<ObjectId> {}

  static class ByUuid extends Row<UUID> {}

  static class ByString extends Row<String> {}

  static class ByLong extends Row<Long> {}

  @AutoPartial
  record Strict(
      String id, @Updatable String text, @Updatable Instant createAt, Optional<ObjectId> owner) {}

  static List<Arguments> fullRows() {
    List<Arguments> rows = new ArrayList<>();
    rows.add(
        Arguments.of(
            Backend.MONGODB,
            1,
            ByObjectId.class,
            new ObjectId("5f0000000000000000000001"),
            "5f00000000000000000000c1 5f00000000000000000000d1"));
    for (Backend backend : List.of(Backend.MONGODB, Backend.DYNAMODB)) {
      int first = backend == Backend.MONGODB ? 2 : 1;
      rows.add(
          Arguments.of(
              backend,
              first,
              ByUuid.class,
              UUID.fromString("01234567-89ab-4cde-8f01-23456789abcd"),
              "c1c2c3c4-c5c6-47c8-89ca-cbcccdcecfc0 d1d2d3d4-d5d6-47d8-89da-dbdcdddedfd0"));
      rows.add(Arguments.of(backend, first + 1, ByString.class, "row-string", "creator updater"));
      rows.add(Arguments.of(backend, first + 2, ByLong.class, 1001L, "11 12"));
      rows.add(Arguments.of(backend, first + 3, ByLong.class, 9007199254740993L, "11 12"));
      rows.add(Arguments.of(backend, first + 4, ByString.class, "row-nulls", "creator updater"));
    }
    return rows;
  }

  private static <M, P, K> Dao<M, P, K, String> holding(
      Backend backend, int line, Class<M> model, Class<P> partial) {
    Dao<M, P, K, String> dao =
        backend.dao(
            model, partial, DaoContext.builder().uuidEncoding(UuidEncoding.JAVA_LEGACY).build());
    new RawTable<>(dao).put((backend == Backend.MONGODB ? MONGO : DYNAMO).get(line - 1));
    return dao;
  }

  private static Dao<ByString, ByString, String, String> holding(Backend backend, int line) {
    return holding(backend, line, ByString.class, ByString.class);
  }

  @ParameterizedTest
  @MethodSource("fullRows")
  <K, M extends Row<K>> void aFullRowLoadsByItsIdAndCanBePatched(
      Backend backend, int line, Class<M> model, K id, String users) {
    Dao<M, M, K, String> dao = holding(backend, line, model, model);
    boolean mongo = backend == Backend.MONGODB;

    M row = dao.load(id);

    assertThat(row.createBy + " " + row.updateBy).isEqualTo(users);
    assertThat(
            Arrays.<Object>asList(
                row.id,
                row.text,
                row.emptyText,
                row.count,
                row.smallLong,
                row.largeLong,
                row.ratio,
                row.wholeDouble,
                row.active,
                row.price,
                row.bigPrice))
        .containsExactly(
            id,
            "Zoë \"Q\" Example",
            mongo ? "" : null,
            42,
            7L,
            9007199254740993L,
            0.1,
            3.0,
            true,
            new BigDecimal(mongo ? "1234.50" : "1234.5"),
            new BigDecimal(mongo ? "12345678901234567890.123456789" : "12345678901234567000"));
    assertThat(
            Stream.of(
                    row.instant,
                    row.instantNanos,
                    row.date.toInstant(),
                    row.localDate,
                    row.localDateTime,
                    row.localDateTimeShort,
                    row.localTime,
                    row.localTimeShort,
                    row.offsetDateTime,
                    row.zonedDateTime,
                    row.duration,
                    row.wholeDuration,
                    row.createAt,
                    row.updateAt,
                    row.nested.at)
                .map(Object::toString))
        .containsExactly(
            TIME.toString(),
            "2021-03-04T05:06:07.123Z",
            TIME.toString(),
            "2021-03-04",
            "2021-03-04T05:06:07.089",
            "2021-03-04T05:06",
            "05:06:07.089",
            "05:06",
            "2021-03-04T03:06:07.089Z",
            "2021-03-04T04:06:07.089Z[UTC]",
            "PT1H30M0.5S",
            "PT1M30S",
            "2022-01-02T03:04:05.678Z",
            "2022-02-03T04:05:06.789Z",
            "2020-01-02T03:04:05.006Z");
    assertThat(
            Arrays.<Object>asList(
                row.uuid,
                row.color,
                row.bytes,
                row.tags,
                row.labels,
                row.attrs,
                row.nested.city,
                row.presentOpt,
                row.emptyOpt,
                row.nullText,
                row.displayName,
                row.jsonRenamed))
        .containsExactly(
            UUID.fromString("00112233-4455-4677-8899-aabbccddeeff"),
            Color.GREEN,
            new byte[] {0, 1, 2, -1},
            List.of("b", "a", ""),
            Set.of("x", "y"),
            Map.of("k1", "v1", "k2", ""),
            "Springfield",
            Optional.of("here"),
            Optional.empty(),
            null,
            "Stored Name",
            "Json Name");
    assertThat(dao.loadAll(List.of(id))).containsOnlyKeys(List.of(id));

    M patched =
        dao.updateAndLoad(id, JsonHelper.update("{displayName:'New', attrs:{k1:null}}", model));

    assertThat(patched).extracting("displayName", "attrs").containsExactly("New", Map.of("k2", ""));
    assertThat(patched)
        .usingRecursiveComparison()
        .ignoringFields("displayName", "attrs", "updateAt")
        .isEqualTo(row);
  }

  @ParameterizedTest
  @CsvSource({"MONGODB, 7", "DYNAMODB, 6"})
  void aNullUnderTheJavaNameDoesNotHideTheStoredValue(Backend backend, int line) {
    assertThat(holding(backend, line).load("row-storagename-patch").displayName)
        .isEqualTo("Old Name");
  }

  @ParameterizedTest
  @CsvSource({"MONGODB, 8", "DYNAMODB, 7"})
  void negativeTimesAreRecovered(Backend backend, int line) {
    ByString row = holding(backend, line).load("row-negative");

    assertThat(row.duration + " " + row.offsetDateTime + " " + row.instant)
        .isEqualTo("PT-1.5S 1969-12-31T23:59:58.500Z 1500-01-01T00:00:00Z");
  }

  @ParameterizedTest
  @CsvSource({"MONGODB, 9", "DYNAMODB, 8"})
  void aMapThatWasTakenForAnObjectIdIsRecoveredAndMerges(Backend backend, int line) {
    Dao<ByString, ByString, String, String> dao = holding(backend, line);

    assertThat(dao.load("row-dollar-map").attrs)
        .isEqualTo(Map.of("$oid", "5f0000000000000000000002"));
    assertThat(
            dao.updateAndLoad(
                    "row-dollar-map", JsonHelper.update("{attrs:{a:'b'}}", ByString.class))
                .attrs)
        .isEqualTo(Map.of("$oid", "5f0000000000000000000002", "a", "b"));
  }

  @Test
  void aStringIdThatWasStoredAsAnObjectIdIsFound() {
    Dao<ByString, ByString, String, String> dao = holding(Backend.MONGODB, 10);
    String id = "5f0000000000000000000003";
    ByString other = dao.create(new ByString());

    assertThat(dao.updateAndLoad(id, JsonHelper.update("{text:'x'}", ByString.class)).id)
        .isEqualTo(id);
    assertThat(dao.loadAll(List.of(id))).containsOnlyKeys(id);
    assertThat(rowsOf(cursor -> dao.list(cursor, 1)))
        .extracting(row -> row.id)
        .containsExactly(other.id, id);
    assertThatExceptionOfType(DataConflictException.class)
        .isThrownBy(() -> dao.create(dao.load(id)));
    dao.delete(id);
    assertThat(dao.loadOpt(id)).isEmpty();
  }

  @Test
  void copyingADaoOntoItselfRewritesOldRowsInTodaysFormat() {
    Dao<ByString, ByString, String, String> dao = holding(Backend.MONGODB, 3);
    ByString before = dao.load("row-string");

    Transfer.of(dao).replaceExisting(true).copyTo(dao);

    assertThat(new RawTable<>(dao).stored().get("duration"))
        .isEqualTo(new BsonString("PT1H30M0.5S"));
    assertThat(dao.load("row-string")).usingRecursiveComparison().isEqualTo(before);
  }

  @Test
  void aGhostItemIsReportedAndCanStillBePatchedOrDeleted() {
    Dao<Strict, PartialStrict, String, String> dao =
        holding(Backend.DYNAMODB, 9, Strict.class, PartialStrict.class);

    assertThatExceptionOfType(DataMappingException.class)
        .isThrownBy(() -> dao.load("row-ghost"))
        .withMessageContainingAll("row-ghost", "createAt is required");
    assertThat(holding(Backend.DYNAMODB, 9).load("row-ghost").text).isEqualTo("ghost");

    dao.update("row-ghost", JsonHelper.update("{text:'still damaged'}", PartialStrict.class));
    assertThat(
            dao.updateAndLoad(
                    "row-ghost",
                    JsonHelper.update("{createAt:'" + TIME + "'}", PartialStrict.class))
                .text())
        .isEqualTo("still damaged");
    dao.delete("row-ghost");
    assertThat(dao.iterateAll()).isEmpty();
  }

  @Test
  void anObjectIdThatWasStoredAsItsGettersLoads() {
    RawTable<Strict, Strict, String> table =
        RawTable.on(Backend.DYNAMODB, Strict.class, Strict.class);
    table.put(
        "{id:{S:'a'}, owner:{M:{timestamp:{N:'1593835520'}, machineIdentifier:{N:'66051'}, processIdentifier:{N:'-2'}, counter:{N:'7'}, time:{N:'1593835520000'}}}}");

    assertThat(table.dao().load("a").owner()).contains(new ObjectId("5f000000010203fffe000007"));
  }
}
