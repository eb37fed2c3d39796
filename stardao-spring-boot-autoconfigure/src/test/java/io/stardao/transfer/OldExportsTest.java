package io.stardao.transfer;

import static io.stardao.transfer.Texts.utf8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.stardao.annotation.StorageName;
import io.stardao.dao.Dao;
import io.stardao.testing.Backend;
import io.stardao.testing.Checks;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.bson.types.ObjectId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The files that Stardao 0.3's exporters wrote, and MongoDB's own extended JSON. */
class OldExportsTest {
  private static final UUID ID = UUID.fromString("01234567-89ab-4cde-8f01-23456789abcd");
  private static final Instant AT = Instant.parse("2021-03-04T05:06:07.089Z");

  enum Color {
    RED,
    GREEN
  }

  record Nested(String city, Instant at) {}

  abstract static class Row {
    public String text, emptyText, nullText;
    public int count;
    public long smallLong, largeLong;
    public double ratio, wholeDouble;
    public boolean active;
    public BigDecimal price, bigPrice;
    public Instant instant, instantNanos, createAt, updateAt;
    public Date date;
    public LocalDate localDate;
    public LocalDateTime localDateTime, localDateTimeShort;
    public LocalTime localTime, localTimeShort;
    public OffsetDateTime offsetDateTime;
    public ZonedDateTime zonedDateTime;
    public Duration duration, wholeDuration;
    public UUID uuid;
    public Color color;
    public byte[] bytes;
    public List<String> tags;
    public Set<String> labels;
    public Map<String, String> attrs;
    public Nested nested;
    public Optional<String> presentOpt, emptyOpt;

    @StorageName("dn")
    public String displayName;

    @JsonProperty("json_name")
    public String jsonRenamed;
  }

  static class ByString extends Row {
    public String id, createBy, updateBy;
  }

  static class ByUuid extends Row {
    public UUID id, createBy, updateBy;
  }

  static class ByLong extends Row {
    public Long id, createBy, updateBy;
  }

  static class ByObjectId extends Row {
    public ObjectId id, createBy, updateBy;
  }

  private static <M> M imported(Class<M> type, String file, int line, Object id) {
    Dao<M, M, Object, Object> dao = Backend.MEMORY.dao(type, type);
    Transfer.of(dao)
        .importFrom(utf8(Checks.linesOf("/stardao-0.3/" + file + ".jsonl").get(line - 1)));
    return dao.load(id);
  }

  static Stream<Arguments> fullRows() {
    return Stream.concat(
        Stream.of("mongo-export", "mongo")
            .map(
                file ->
                    Arguments.of(
                        ByObjectId.class, file, 1, new ObjectId("5f0000000000000000000001"))),
        Stream.of("mongo-export", "mongo", "dynamo-export")
            .flatMap(
                file -> {
                  int first = file.startsWith("mongo") ? 2 : 1;
                  return Stream.of(
                      Arguments.of(ByUuid.class, file, first, ID),
                      Arguments.of(ByString.class, file, first + 1, "row-string"),
                      Arguments.of(ByLong.class, file, first + 2, 1001L),
                      Arguments.of(ByLong.class, file, first + 3, 9007199254740993L),
                      Arguments.of(ByString.class, file, first + 4, "row-nulls"));
                }));
  }

  @ParameterizedTest
  @MethodSource("fullRows")
  void aFullRowGivesItsValues(Class<? extends Row> type, String file, int line, Object id) {
    Row row = imported(type, file, line, id);

    assertThat(row.text).isEqualTo("Zoë \"Q\" Example");
    assertThat(row.largeLong).isEqualTo(9007199254740993L);
    assertThat(row.ratio).isEqualTo(0.1);
    assertThat(row.price).isEqualByComparingTo("1234.50");
    assertThat(row.bigPrice)
        .isEqualTo(
            file.startsWith("mongo") ? "12345678901234567890.123456789" : "12345678901234567000");
    assertThat(row.instant).isEqualTo(AT);
    assertThat(row.date).isEqualTo(AT);
    assertThat(row.localDate).isEqualTo("2021-03-04");
    assertThat(row.localDateTime).isEqualTo("2021-03-04T05:06:07.089");
    assertThat(row.localTime).isEqualTo("05:06:07.089");
    assertThat(row.offsetDateTime).isEqualTo("2021-03-04T03:06:07.089Z");
    assertThat(row.zonedDateTime).isEqualTo("2021-03-04T04:06:07.089Z");
    assertThat(row.duration).isEqualTo(Duration.parse("PT1H30M0.5S"));
    assertThat(row.wholeDuration).hasSeconds(90);
    assertThat(row.uuid).hasToString("00112233-4455-4677-8899-aabbccddeeff");
    assertThat(row.bytes).containsExactly(0, 1, 2, 255);
    assertThat(row.attrs).isEqualTo(Map.of("k1", "v1", "k2", ""));
    assertThat(row.nested)
        .isEqualTo(new Nested("Springfield", Instant.parse("2020-01-02T03:04:05.006Z")));
    assertThat(row.displayName).isEqualTo("Stored Name");
    assertThat(row.jsonRenamed).isEqualTo("Json Name");
  }

  @ParameterizedTest
  @CsvSource({"mongo-export, 7", "dynamo-export, 6"})
  void damagedRowsAreRecovered(String file, int first) {
    assertThat(imported(ByString.class, file, first, "row-storagename-patch").displayName)
        .isEqualTo("Old Name");
    assertThat(imported(ByString.class, file, first + 1, "row-negative").duration).hasMillis(-1500);
    assertThat(imported(ByString.class, file, first + 2, "row-dollar-map").attrs)
        .isEqualTo(Map.of("$oid", "5f0000000000000000000002"));
  }

  @Test
  void aGeneratedObjectIdBecomesAStringIdThatLoads() {
    String id = "5f0000000000000000000003";

    assertThat(imported(ByString.class, "mongo-export", 10, id).id).isEqualTo(id);
  }
}
