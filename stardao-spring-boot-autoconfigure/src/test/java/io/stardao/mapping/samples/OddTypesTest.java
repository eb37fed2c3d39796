package io.stardao.mapping.samples;

import static io.stardao.testing.Checks.linesOf;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.MongoCollection;
import io.stardao.dao.Dao;
import io.stardao.dao.DaoContext;
import io.stardao.dynamodb.AbstractDynamoDao;
import io.stardao.mongodb.AbstractMongoDao;
import io.stardao.testing.Backend;
import io.stardao.testing.DaoFactory;
import io.stardao.testing.RawTable;
import io.stardao.testing.TestDynamo;
import io.stardao.testing.TestMongo;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bson.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.json.JsonMapper;

/**
 * The files in {@code format-1-odd-types} are rows and an export that release 0.1.0 wrote and
 * loaded again unchanged. A sample that one store did not give back unchanged is missing from that
 * store's file.
 */
class OddTypesTest {
  private static final Map<String, Sample<?>> SAMPLES =
      Stream.of(
              MapKeySamples.all(),
              ContainerSamples.all(),
              JdkSamples.all(),
              CustomSamples.all(),
              PolymorphicSamples.all(),
              BeanSamples.all())
          .flatMap(List::stream)
          .collect(toMap(Sample::toString, sample -> sample));

  /** One table on each store serves all the samples in turn. */
  private enum SharedTable implements DaoFactory {
    MONGODB,
    DYNAMODB;

    record Keyed(String id) {}

    private static final MongoCollection<Document> COLLECTION = TestMongo.newCollection();
    private static final String TABLE = TestDynamo.newTableName();

    static {
      DYNAMODB.dao(Keyed.class, Keyed.class);
    }

    @Override
    public <M, P, K, I> Dao<M, P, K, I> withoutTable(
        Class<M> model, Class<P> partial, DaoContext context) {
      return this == MONGODB
          ? new AbstractMongoDao<>(model, partial, COLLECTION, context) {}
          : new AbstractDynamoDao<>(model, partial, TestDynamo.client(), TABLE, context) {};
    }
  }

  static Stream<Arguments> rows() {
    return Stream.concat(
        rows(Backend.MONGODB, "mongo", "/_id"), rows(Backend.DYNAMODB, "dynamo", "/id/S"));
  }

  private static Stream<Arguments> rows(Backend backend, String file, String id) {
    return linesOf("/format-1-odd-types/" + file + ".jsonl").stream()
        .map(
            row ->
                Arguments.of(
                    backend,
                    SAMPLES.get(JsonMapper.shared().readTree(row).at(id).asString()),
                    row));
  }

  @ParameterizedTest(name = "{1} on {0}")
  @MethodSource("rows")
  <T> void aReleasedRowLoadsAndIsWrittenTheSame(Backend backend, Sample<T> sample, String row) {
    RawTable<Sample.Row<T>, Sample.Row<T>, String> table =
        sample.tableOn(SharedTable.valueOf(backend.name()));

    table.put(row);
    try {
      sample.assertLoadsFrom(table);

      table.dao().delete(sample.toString());
      table.dao().create(sample.row());
      assertThat(table.stored()).isEqualTo(table.parse(row));
    } finally {
      table.dao().delete(sample.toString());
    }
  }

  static Stream<Arguments> exports() {
    return rows(Backend.MEMORY, "export", "/id")
        .map(row -> Arguments.of(row.get()[1], row.get()[2]));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("exports")
  <T> void aReleasedExportImports(Sample<T> sample, String line) {
    sample.assertLoadsFrom(sample.importing(line));
  }

  static Collection<Sample<?>> samples() {
    return SAMPLES.values();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("samples")
  <T> void todaysExportImports(Sample<T> sample) {
    RawTable<Sample.Row<T>, Sample.Row<T>, String> table = sample.tableOn(Backend.MEMORY);
    table.dao().create(sample.row());

    sample.assertLoadsFrom(sample.importing(sample.exportedFrom(table)));
  }

  @Test
  void everySampleHasARow() {
    assertThat(rows().map(row -> row.get()[1])).containsAll(SAMPLES.values());
  }
}
