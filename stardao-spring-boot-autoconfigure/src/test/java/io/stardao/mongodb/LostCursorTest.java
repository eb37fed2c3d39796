package io.stardao.mongodb;

import static com.mongodb.client.model.Filters.eq;
import static com.mongodb.client.model.Sorts.ascending;
import static com.mongodb.client.model.Sorts.descending;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Indexes;
import com.mongodb.client.model.Projections;
import com.mongodb.client.model.Sorts;
import io.stardao.annotation.Id;
import io.stardao.exception.DataUnavailableException;
import io.stardao.testing.FailCommand;
import io.stardao.testing.RealMongo;
import io.stardao.testing.TestMongo;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.bson.Document;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code iterateByQuery} when the server loses its cursor between two batches. */
@RealMongo
class LostCursorTest {
  private static final String APP = "lost-cursor";
  private static final int ROWS = 2100;
  private static final String CURSOR_NOT_FOUND = "errorCode: 43";
  private static final Bson OPEN = eq("state", "open");
  private static final Bson NEAR_ORIGIN = Filters.near("place", 0.0, 0.0, null, null);

  record Shop(@Id @Nullable Integer id, @Nullable Integer size, @Nullable List<Integer> floors) {}

  @AutoClose private final MongoClient client = TestMongo.newClient(APP);
  private final MongoCollection<Document> collection = TestMongo.newCollection(client);
  private final AbstractMongoDao<Shop, Shop, Integer, String> shops =
      new AbstractMongoDao<>(Shop.class, Shop.class, collection) {};

  /** The higher its id, the nearer a shop is to the origin. */
  @BeforeEach
  void fill() {
    collection.insertMany(
        IntStream.rangeClosed(1, ROWS)
            .mapToObj(
                id ->
                    new Document("_id", id)
                        .append("state", "open")
                        .append("size", id % 3)
                        .append("floors", List.of(id, id + ROWS))
                        .append("place", List.of((ROWS - id) / 100.0, 0.0)))
            .toList());
  }

  private static List<Shop> losingEachCursor(Iterable<Shop> rows, String how) {
    try (FailCommand lost = FailCommand.always(APP, "{failCommands: ['getMore'], " + how + "}")) {
      List<Shop> all = new ArrayList<>();
      rows.forEach(all::add);
      assertThat(lost.stop()).isPositive();
      return all;
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {CURSOR_NOT_FOUND, "errorCode: 237", "closeConnection: true"})
  void eachRowComesOnceAndInOrderThroughTies(String how) {
    assertThat(losingEachCursor(shops.iterateByQuery(OPEN, descending("size")), how))
        .hasSize(ROWS)
        .doesNotHaveDuplicates()
        .isSortedAccordingTo(Comparator.comparing(Shop::size).reversed());
  }

  @Test
  void noRowIsMissedWhenThoseThatWereReadHaveCeasedToMatch() {
    Iterator<Shop> rows = shops.iterateByQuery(OPEN, null).iterator();
    collection.deleteMany(Filters.in("_id", firstBatchOf(rows)));

    assertThat(losingEachCursor(() -> rows, CURSOR_NOT_FOUND)).hasSize(ROWS - 1000);
  }

  @Test
  void anOrderThatNoFilterCanFindAPlaceInIsResumedByCounting() {
    collection.createIndex(Indexes.text("state"));

    for (Iterable<Shop> rows :
        List.of(
            shops.iterateByQuery(Filters.text("open"), Sorts.metaTextScore("score")),
            shops.iterateByQuery(OPEN, ascending("floors")),
            shops.iterateByQuery(OPEN, descending("$natural")),
            shops.iterateByQuery(OPEN, ascending("size"), Projections.include("floors")),
            shops.iterateByQuery(OPEN, null, Projections.excludeId()))) {
      assertThat(losingEachCursor(rows, CURSOR_NOT_FOUND))
          .extracting(shop -> shop.floors().get(0))
          .hasSize(ROWS)
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void countingIsNotTrustedOnceTheRowsHaveShifted() {
    Iterator<Shop> rows = shops.iterateByQuery(OPEN, ascending("floors")).iterator();
    collection.deleteOne(eq(firstBatchOf(rows).get(0)));

    assertThatExceptionOfType(DataUnavailableException.class)
        .isThrownBy(() -> losingEachCursor(() -> rows, CURSOR_NOT_FOUND))
        .havingCause()
        .withMessageContaining("lost the cursor");
  }

  @Test
  void nearestFirstIsKeptByAnIteratorAndRefusedByAPage() {
    collection.createIndex(Indexes.geo2d("place"));

    assertThat(losingEachCursor(shops.iterateByQuery(NEAR_ORIGIN, null), CURSOR_NOT_FOUND))
        .extracting(Shop::id)
        .hasSize(ROWS)
        .isSortedAccordingTo(Comparator.reverseOrder());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> shops.findPage(Filters.and(OPEN, NEAR_ORIGIN), null, null, 5))
        .withMessageContaining("cannot page by distance");
    assertThat(shops.findPage(NEAR_ORIGIN, ascending("size"), null, 2).getData())
        .extracting(Shop::id)
        .containsExactly(3, 6);
  }

  private static List<Integer> firstBatchOf(Iterator<Shop> rows) {
    return IntStream.range(0, MongoStreams.BATCH).mapToObj(i -> rows.next().id()).toList();
  }
}
