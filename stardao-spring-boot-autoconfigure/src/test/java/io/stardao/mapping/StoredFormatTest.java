package io.stardao.mapping;

import static io.stardao.testing.Checks.errorsOf;
import static io.stardao.testing.Checks.linesOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.stardao.annotation.Id;
import io.stardao.annotation.SortKey;
import io.stardao.annotation.StorageName;
import io.stardao.annotation.StoredAsObjectId;
import io.stardao.annotation.Updatable;
import io.stardao.annotation.Version;
import io.stardao.exception.DataMappingException;
import io.stardao.jackson.JsonHelper;
import io.stardao.repair.RowRepair;
import io.stardao.testing.Backend;
import io.stardao.testing.RawTable;
import io.stardao.update.ExpectedVersion;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Date;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.bson.types.ObjectId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The files in {@code format-1} are rows as this format stores them. Every later release must load
 * them.
 */
@ParameterizedClass
@CsvSource({"MONGODB, /format-1/mongo.jsonl", "DYNAMODB, /format-1/dynamo.jsonl"})
class StoredFormatTest {
  private static final Instant TIME = Instant.parse("2021-03-04T05:06:07.089Z");

  enum Color {
    GREEN {
      @Override
      public String toString() {
        return "not stored";
      }
    },
    @JsonProperty("dark-blue")
    BLUE
  }

  record Town(@StorageName("c") String city, Instant at, Optional<String> absent) {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  @JsonSubTypes(@JsonSubTypes.Type(value = Circle.class, name = "circle"))
  interface Figure {}

  record Circle(@StorageName("r") int radius, Instant drawn, Optional<String> absent)
      implements Figure {}

  @SuppressWarnings("ArrayRecordComponent")
  record Full(
      @Id String id,
      String text,
      Color color,
      Color renamedColor,
      int count,
      long smallLong,
      double ratio,
      double wholeDouble,
      boolean active,
      BigDecimal price,
      Instant instant,
      Date date,
      LocalDate localDate,
      LocalDateTime localDateTime,
      LocalTime localTime,
      OffsetDateTime offsetDateTime,
      ZonedDateTime zonedDateTime,
      Duration duration,
      UUID uuid,
      ObjectId objectId,
      @StoredAsObjectId String hex,
      byte[] bytes,
      List<String> list,
      Set<Integer> set,
      long[] array,
      Map<String, String> map,
      Town nested,
      Figure shape,
      short small,
      float single,
      char letter,
      BigInteger big,
      @JsonProperty("json_name") String renamed,
      @StorageName("dn") @JsonProperty("other") String stored,
      Optional<String> empty,
      String nothing,
      @Version long version) {}

  record TwoPart(@Id String sensor, @SortKey Instant at) {}

  record Wide(
      String id,
      long whole,
      double fraction,
      BigDecimal decimal,
      Set<String> names,
      List<Integer> numbers,
      List<byte[]> blobs,
      @Updatable Town town,
      @Version long version) {}

  private static final Full FULL =
      new Full(
          "full",
          "Zoë \"Q\"",
          Color.GREEN,
          Color.BLUE,
          42,
          7,
          0.1,
          3.0,
          true,
          new BigDecimal("12345678901234567890.123456789"),
          TIME,
          Date.from(TIME),
          LocalDate.parse("2021-03-04"),
          LocalDateTime.parse("2021-03-04T05:06"),
          LocalTime.parse("05:06:07.089000001"),
          OffsetDateTime.parse("2021-03-04T05:06:07.089+02:00"),
          ZonedDateTime.parse("2021-03-04T05:06:07.089+01:00[Europe/Paris]"),
          Duration.parse("PT1H30M0.5S"),
          UUID.fromString("00112233-4455-4677-8899-aabbccddeeff"),
          new ObjectId("5f0000000000000000000001"),
          "5f0000000000000000000001",
          new byte[] {0, 1, 2, -1},
          Arrays.asList("b", null, ""),
          new LinkedHashSet<>(List.of(2, 1)),
          new long[] {1},
          Map.of("a.b", "1", "$c", ""),
          new Town("Springfield", TIME, Optional.empty()),
          new Circle(2, TIME, Optional.empty()),
          (short) 3,
          0.1f,
          'x',
          BigInteger.TEN.pow(20),
          "j",
          "s",
          Optional.empty(),
          null,
          1);

  private final Backend backend;
  private final List<String> fixtures;

  StoredFormatTest(Backend backend, String file) {
    this.backend = backend;
    this.fixtures = linesOf(file);
  }

  private String either(String mongo, String dynamo) {
    return backend == Backend.MONGODB ? mongo : dynamo;
  }

  @Test
  void writesEveryTypeAsTheFormatSays() {
    RawTable<Full, Full, String> table = RawTable.on(backend, Full.class, Full.class);

    table.dao().create(FULL);

    assertThat(table.stored()).isEqualTo(table.parse(fixtures.get(0)));
  }

  @Test
  void anUpdateWritesTheSameFormatAsACreate() {
    RawTable<Full, Full, String> table = RawTable.on(backend, Full.class, Full.class);
    table.put(either("{_id:'full'}", "{id:{S:'full'}}"));

    table.dao().update("full", table.dao().updateOf(FULL));

    assertThat(table.stored()).isEqualTo(table.parse(fixtures.get(0)));
  }

  @Test
  void loadsEveryTypeFromAStoredRow() {
    RawTable<Full, Full, String> table = RawTable.on(backend, Full.class, Full.class);

    table.put(fixtures.get(0));

    assertThat(table.dao().load("full")).usingRecursiveComparison().isEqualTo(FULL);
  }

  @Test
  void aRepairLeavesAStoredRowAsItIs() {
    RawTable<Full, Full, String> table = RawTable.on(backend, Full.class, Full.class);
    table.put(fixtures.get(0));

    assertThat(RowRepair.of(table.dao()).repair()).hasToString("0 needed a repair, 1 sound, 0 bad");
    assertThat(table.stored()).isEqualTo(table.parse(fixtures.get(0)));
  }

  @Test
  void writesAndLoadsATwoPartKey() {
    RawTable<TwoPart, TwoPart, TwoPart> written =
        RawTable.on(backend, TwoPart.class, TwoPart.class);
    RawTable<TwoPart, TwoPart, TwoPart> stored = RawTable.on(backend, TwoPart.class, TwoPart.class);
    TwoPart row = written.dao().create(new TwoPart("s", TIME));
    stored.put(fixtures.get(1));

    assertThat(written.stored()).isEqualTo(written.parse(fixtures.get(1)));
    assertThat(stored.dao().load(row)).isEqualTo(row);
  }

  @Test
  void readsMoreThanItWrites() {
    RawTable<Wide, Wide, String> table = RawTable.on(backend, Wide.class, Wide.class);
    table.put(
        either(
            "{_id:'a', whole:{$numberDouble:'3.0'}, fraction:{$numberDecimal:'0.5'}, decimal:2, names:['x'], numbers:[{$numberLong:'1'}], blobs:['AQ==']}",
            "{id:{S:'a'}, whole:{N:'3'}, fraction:{N:'0.5'}, decimal:{N:'2'}, names:{SS:['x']}, numbers:{NS:['1']}, blobs:{BS:['AQ==']}}"));

    assertThat(table.dao().load("a"))
        .usingRecursiveComparison()
        .isEqualTo(
            new Wide(
                "a",
                3,
                0.5,
                BigDecimal.valueOf(2),
                Set.of("x"),
                List.of(1),
                List.of(new byte[] {1}),
                null,
                0));
  }

  @Test
  void aNumberThatDoesNotFitIsReportedWithTheIdAndTheProperty() {
    RawTable<Wide, Wide, String> table = RawTable.on(backend, Wide.class, Wide.class);
    table.put(
        either("{_id:'a', numbers:[1, 1.5]}", "{id:{S:'a'}, numbers:{L:[{N:'1'}, {N:'1.5'}]}}"));

    assertThatExceptionOfType(DataMappingException.class)
        .isThrownBy(() -> table.dao().load("a"))
        .extracting(DataMappingException::getId, DataMappingException::getProperty)
        .containsExactly("a", "numbers[1]");
  }

  @Test
  void fieldsThatTheModelLacksStayIntactAndAMissingVersionCountsAsZero() {
    RawTable<Wide, Wide, String> table = RawTable.on(backend, Wide.class, Wide.class);
    table.put(
        either(
            "{_id:'a', old:1, town:{c:'x', old:2}}",
            "{id:{S:'a'}, old:{N:'1'}, town:{M:{c:{S:'x'}, old:{N:'2'}}}}"));

    table
        .dao()
        .update(
            "a",
            JsonHelper.update("{town:{city:'y'}}", Wide.class).expecting(ExpectedVersion.of(0)));

    assertThat(table.stored())
        .isEqualTo(
            table.parse(
                either(
                    "{_id:'a', old:1, town:{c:'y', old:2}, version:{$numberLong:'1'}}",
                    "{id:{S:'a'}, old:{N:'1'}, town:{M:{c:{S:'y'}, old:{N:'2'}}}, version:{N:'1'}}")));
  }

  @Test
  void aMergeReplacesAParentThatIsNullOrOfAnotherType() {
    for (String parent :
        List.of(
            either("null", "{NULL:true}"),
            either("'text'", "{S:'text'}"),
            either("[{c:'x'}]", "{L:[{M:{}}]}"))) {
      RawTable<Wide, Wide, String> table = RawTable.on(backend, Wide.class, Wide.class);
      table.put(either("{_id:'a', town:", "{id:{S:'a'}, town:") + parent + "}");

      assertThat(
              errorsOf(
                  () ->
                      table.dao().update("a", JsonHelper.update("{town:{city:'y'}}", Wide.class))))
          .containsExactly("town.at is required");
      assertThat(
              table
                  .dao()
                  .updateAndLoad(
                      "a", JsonHelper.update("{town:{city:'y', at:'" + TIME + "'}}", Wide.class))
                  .town())
          .isEqualTo(new Town("y", TIME, Optional.empty()));
    }
  }
}
