package io.stardao.mongodb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.mongodb.client.MongoDatabase;
import com.mongodb.client.model.CreateCollectionOptions;
import com.mongodb.client.model.TimeSeriesOptions;
import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Id;
import io.stardao.annotation.Indexed;
import io.stardao.annotation.Unique;
import io.stardao.annotation.Version;
import io.stardao.dao.Dao;
import io.stardao.testing.Checks;
import io.stardao.testing.Logs;
import io.stardao.testing.RealMongo;
import io.stardao.testing.TestMongo;
import io.stardao.update.Update;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A DAO on a view or a time series does what that can do, and names the kind for the rest. */
@RealMongo
class CollectionKindsTest {
  @AutoPartial
  record Reading(@Id String id, @Indexed String sensor, Instant at, @Version long version) {}

  record Numbered(@Id String id, @Unique int number, Instant at) {}

  private static final Update<PartialReading> MOVE = Update.set(PartialReading.SENSOR, "b");

  @AutoClose private final Logs logs = new Logs("io.stardao.mongodb");
  private final MongoDatabase database = TestMongo.database();
  private final String name = UUID.randomUUID().toString();
  private final Dao<Reading, PartialReading, String, String> readings = readingsIn(name);

  private Dao<Reading, PartialReading, String, String> readingsIn(String collection) {
    return new AbstractMongoDao<>(
        Reading.class, PartialReading.class, database.getCollection(collection)) {};
  }

  private static PartialReading.Builder reading() {
    return PartialReading.builder().sensor("a").at(Instant.EPOCH);
  }

  private void createTimeSeries(@Nullable String metaField) {
    database.createCollection(
        name,
        new CreateCollectionOptions()
            .timeSeriesOptions(new TimeSeriesOptions("at").metaField(metaField)));
  }

  @ParameterizedTest
  @NullSource
  @ValueSource(strings = "sensor")
  void aTimeSeriesTakesAndReturnsRowsWithGeneratedIds(@Nullable String metaField) {
    createTimeSeries(metaField);
    readings.initTable();
    readings.verifyTable();

    Reading first = readings.create(reading().build());
    readings.createAll(List.of(reading().build()));

    assertThat(readings.load(first.id())).isEqualTo(first);
    assertThat(readings.lookup(PartialReading.SENSOR, "a").stream()).hasSize(2);
    assertThat(Checks.rowsOf(cursor -> readings.list(cursor, 1))).hasSize(2);
  }

  @ParameterizedTest
  @NullSource
  @ValueSource(strings = "sensor")
  void aTimeSeriesRefusesWhatItCannotDoByItsKind(@Nullable String metaField) {
    createTimeSeries(metaField);
    String id = readings.create(reading().build()).id();

    assertThat(
            List.<ThrowingCallable>of(
                () -> readings.create(reading().id(id).build()),
                () -> readings.updateAndLoad(id, MOVE),
                () -> readings.update(id, MOVE),
                new AbstractMongoDao<Numbered, Numbered, String, String>(
                        Numbered.class, Numbered.class, database.getCollection(name)) {}
                    ::initTable))
        .allSatisfy(
            call -> assertThatThrownBy(call).hasMessageContaining("is a time-series collection"));
    assertThatThrownBy(() -> readings.createAll(List.of(reading().id(id).build())))
        .hasStackTraceContaining("is a time-series collection");
    assertThat(readings.iterateAll()).hasSize(1);
  }

  @Test
  void aViewIsReadAndRefusesWritesByItsKind() {
    Reading row = readingsIn("of-" + name).create(reading().build());
    database.createView(name, "of-" + name, List.of());
    readings.initTable();
    readings.verifyTable();

    assertThat(readings.load(row.id())).isEqualTo(row);
    assertThat(readings.lookup(PartialReading.SENSOR, "a").load()).isEqualTo(row);
    assertThat(readings.iterateAll()).containsExactly(row);
    assertThat(
            List.<ThrowingCallable>of(
                () -> readings.create(reading().build()),
                () -> readings.update(row.id(), MOVE),
                () -> readings.delete(row.id())))
        .allSatisfy(call -> assertThatThrownBy(call).hasMessageContaining("is a view"));
  }

  @Test
  void aDropSaysWhatSetUpWillNotRestore() {
    createTimeSeries(null);

    readings.dropAndInitTable();

    assertThat(logs.take()).singleElement().asString().contains("was a time-series collection");
    assertThat(readings.create(reading().id("given").build()).id()).isEqualTo("given");
  }
}
