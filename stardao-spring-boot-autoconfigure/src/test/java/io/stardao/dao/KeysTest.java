package io.stardao.dao;

import static io.stardao.testing.Checks.errorsOf;
import static io.stardao.testing.Checks.rowsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Id;
import io.stardao.annotation.SortKey;
import io.stardao.annotation.StorageName;
import io.stardao.annotation.StoredAsObjectId;
import io.stardao.annotation.Updatable;
import io.stardao.annotation.Version;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataNotFoundException;
import io.stardao.jackson.JsonHelper;
import io.stardao.testing.Backend;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bson.types.ObjectId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Backend.class)
class KeysTest {
  record ByString(String id, @Updatable Optional<String> text) {}

  record ByUuid(@Id UUID key) {}

  record ByObjectId(ObjectId id) {}

  record ByHex(@Id @StoredAsObjectId String id) {}

  record ByPrimitive(long id) {}

  record ByInt(Integer id) {}

  record Sku(@JsonValue long number) {
    @JsonCreator
    Sku {}
  }

  record BySku(Sku id) {}

  @AutoPartial
  record Reading(
      @Id String sensor,
      @SortKey @StorageName("t") Instant at,
      @Updatable double value,
      @Version int version) {}

  record ReadingKey(String sensor, Instant at) {}

  private final Backend backend;

  KeysTest(Backend backend) {
    this.backend = backend;
  }

  private <M, K> void assertGeneratesAndLoads(Class<M> type, M withoutId, Function<M, K> id) {
    Dao<M, M, K, String> dao = backend.dao(type, type);
    List<M> rows = new ArrayList<>(dao.createAll(List.of(withoutId, withoutId)));
    rows.add(dao.create(withoutId));

    assertThat(rows)
        .doesNotHaveDuplicates()
        .allSatisfy(row -> assertThat(dao.load(id.apply(row))).isEqualTo(row));
    assertThat(dao.loadAll(rows.stream().map(id).toList()).values())
        .containsExactlyElementsOf(rows);
    assertThat(rowsOf(cursor -> dao.list(cursor, 1))).containsExactlyInAnyOrderElementsOf(rows);
  }

  @Test
  void aGeneratedIdOfEachTypeLoadsItsRow() {
    assertGeneratesAndLoads(ByString.class, new ByString(null, Optional.empty()), ByString::id);
    assertGeneratesAndLoads(ByUuid.class, new ByUuid(null), ByUuid::key);
    assertGeneratesAndLoads(ByObjectId.class, new ByObjectId(null), ByObjectId::id);
    assertGeneratesAndLoads(ByHex.class, new ByHex(null), ByHex::id);
    assertGeneratesAndLoads(ByPrimitive.class, new ByPrimitive(0), ByPrimitive::id);
  }

  @Test
  void anIdThatCannotBeGeneratedIsRequired() {
    assertThat(errorsOf(() -> backend.dao(ByInt.class, ByInt.class).create(new ByInt(null))))
        .containsExactly("id is required");
  }

  @Test
  void aValueClassCanBeTheKey() {
    Dao<BySku, BySku, Sku, String> dao = backend.dao(BySku.class, BySku.class);

    assertThat(dao.create(new BySku(new Sku(7)))).isEqualTo(dao.load(new Sku(7)));
  }

  @Test
  void anIdThatNoRowCanHaveIsNotFound() {
    Dao<ByString, ByString, String, String> strings = backend.dao(ByString.class, ByString.class);
    Dao<ByHex, ByHex, String, String> hex = backend.dao(ByHex.class, ByHex.class);

    for (String id : List.of("", "x".repeat(3000), "{\"$ne\":null}")) {
      strings.delete(id);
      assertThat(strings.loadOpt(id)).isEmpty();
      assertThat(strings.loadAll(List.of(id))).isEmpty();
      assertThatExceptionOfType(DataNotFoundException.class)
          .isThrownBy(() -> strings.update(id, JsonHelper.update("{text:'x'}", ByString.class)));
      assertThat(hex.loadOpt(id)).isEmpty();
    }
    assertThat(errorsOf(() -> strings.create(new ByString("", Optional.empty()))))
        .containsExactly("id must not be empty");
    assertThat(errorsOf(() -> hex.create(new ByHex("nope"))))
        .containsExactly("id must be an ObjectId of 24 hexadecimal digits");
  }

  @Test
  void aSortKeyIsPartOfTheKey() {
    Dao<Reading, PartialReading, ReadingKey, String> dao =
        backend.dao(Reading.class, PartialReading.class);
    List<Reading> rows =
        dao.createAll(
            IntStream.range(0, 5)
                .mapToObj(
                    i ->
                        PartialReading.builder()
                            .sensor("s" + i % 2)
                            .at(Instant.ofEpochSecond(i))
                            .value(i)
                            .build())
                .toList());
    ReadingKey key = new ReadingKey("s0", Instant.ofEpochSecond(2));

    assertThat(rowsOf(cursor -> dao.list(cursor, 2))).containsExactlyInAnyOrderElementsOf(rows);
    assertThat(dao.loadAll(List.of(key, new ReadingKey("s1", key.at()))))
        .containsExactly(Map.entry(key, rows.get(2)));
    assertThat(dao.load(key, List.of()))
        .isEqualTo(PartialReading.builder().sensor("s0").at(key.at()).build());
    assertThat(dao.updateAndLoad(key, JsonHelper.update("{value:0.5}", PartialReading.class)))
        .isEqualTo(new Reading("s0", key.at(), 0.5, 2));
    assertThat(
            errorsOf(
                () ->
                    dao.update(
                        key,
                        JsonHelper.update("{at:'2020-01-01T00:00:00Z'}", PartialReading.class)
                            .trusted())))
        .containsExactly("at is not updatable");
    assertThatExceptionOfType(DataConflictException.class)
        .isThrownBy(() -> dao.create(PartialReading.of(rows.get(0))))
        .withMessage("Another Reading has the same sensor and at");

    dao.delete(key, 2);
    assertThat(dao.iterateAll()).hasSize(4);
  }
}
