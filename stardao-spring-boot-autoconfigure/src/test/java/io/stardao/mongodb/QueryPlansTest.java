package io.stardao.mongodb;

import static com.mongodb.client.model.Filters.eq;
import static com.mongodb.client.model.Filters.regex;
import static com.mongodb.client.model.Filters.text;
import static com.mongodb.client.model.Sorts.ascending;
import static com.mongodb.client.model.Sorts.descending;
import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.model.IndexModel;
import com.mongodb.client.model.Indexes;
import io.stardao.annotation.Id;
import io.stardao.annotation.Indexed;
import io.stardao.annotation.SortKey;
import io.stardao.annotation.Unique;
import io.stardao.dao.Lookup;
import io.stardao.dao.Results;
import io.stardao.model.FieldRef;
import io.stardao.testing.Profiler;
import io.stardao.testing.RealMongo;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** What the server examines for each read of a table of 12,000 rows, by its own profiler. */
@RealMongo
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class QueryPlansTest {
  private static final int ROWS = 12_000;
  private static final int PAGE = 20;

  /** A page reads one row more than it shows, and each range that it merges costs a few keys. */
  private static final int PAGE_WORK = PAGE + 20;

  enum Kind {
    NEWS,
    REVIEW
  }

  /** Each of three authors has 4,000 rows, on only four dates. */
  record Story(
      @Id long id,
      @Indexed(sortBy = "at") String author,
      Instant at,
      @Indexed Kind kind,
      @Unique String slug,
      @Unique BigDecimal price,
      @Unique(within = "author") @Nullable Instant featured,
      @Nullable Integer rank,
      String body) {
    static Story of(int id) {
      return new Story(
          id,
          "author" + id % 3,
          Instant.ofEpochSecond(id % 4),
          id % 2 == 0 ? Kind.NEWS : Kind.REVIEW,
          "slug" + id,
          BigDecimal.valueOf(id, 2),
          id % 2 == 0 ? null : Instant.ofEpochSecond(id),
          id % 2 == 0 ? null : id % 7,
          "some words");
    }
  }

  record Reading(@Id int sensor, @SortKey int tick) {}

  private static final FieldRef<Story, String> AUTHOR =
      FieldRef.of(Story.class, "author", String.class);

  @AutoClose private final Profiler profiler = new Profiler();

  private final AbstractMongoDao<Story, Story, Long, String> stories =
      new AbstractMongoDao<>(Story.class, Story.class, profiler.newCollection()) {
        @Override
        public List<IndexModel> getIndexes() {
          return List.of(
              new IndexModel(Indexes.text("body")), new IndexModel(ascending("rank", "_id")));
        }
      };

  private final Lookup<Story> byAuthor = stories.lookup(AUTHOR, "author1");

  @BeforeAll
  void fill() {
    stories.initTable();
    stories.createAll(IntStream.rangeClosed(1, ROWS).mapToObj(Story::of).toList());
  }

  private void assertSeeks(int most, Runnable call) {
    Profiler.Work work = profiler.of(call);
    assertThat(work)
        .matches(done -> done.commands() > 0 && !done.scanned() && !done.sortedInMemory())
        .matches(done -> done.keys() <= most && done.rows() <= most, "at most " + most);
  }

  /** Checks the first page, and the one that starts {@code skipped} rows later. */
  private void assertPagesSeek(
      int skipped, BiFunction<String, Integer, ? extends Results<?, String>> page) {
    String cursor = null;
    for (int left = skipped; left > 0; left -= 1000) {
      cursor = page.apply(cursor, Math.min(left, 1000)).getNext();
    }
    String late = cursor;
    assertSeeks(PAGE_WORK, () -> assertThat(page.apply(null, PAGE).getData()).hasSize(PAGE));
    assertSeeks(PAGE_WORK, () -> assertThat(page.apply(late, PAGE).getData()).hasSize(PAGE));
  }

  @Test
  void aPageOfALookupExaminesItsOwnRowsAlsoDeepInsideATie() {
    assertPagesSeek(3900, byAuthor::page);
    assertPagesSeek(2990, byAuthor.descending()::page);
    assertPagesSeek(1900, byAuthor.between(Instant.ofEpochSecond(2), null)::page);
    assertPagesSeek(1900, byAuthor.between(null, Instant.ofEpochSecond(1)).descending()::page);
  }

  @Test
  void aPageOfALookupWithoutASortPropertySeeksByTheId() {
    Lookup<Story> news = stories.lookup(FieldRef.of(Story.class, "kind", Kind.class), Kind.NEWS);

    assertPagesSeek(5900, news::page);
    assertPagesSeek(5900, news.descending()::page);
  }

  @Test
  void aPageOfTheListingSeeksByTheId() {
    assertPagesSeek(11_900, stories::list);
  }

  @Test
  void aPageOfANativeQuerySeeksAlsoAmongAbsentValues() {
    for (Bson sort : List.of(ascending("rank"), descending("rank"))) {
      for (int skipped : List.of(5900, 11_900)) {
        assertPagesSeek(
            skipped, (cursor, limit) -> stories.findPage(Query.ALL.filter(), sort, cursor, limit));
      }
    }
  }

  @Test
  void aPageOfOnePartitionSeeksByTheKey() {
    AbstractMongoDao<Reading, Reading, Object, String> readings =
        new AbstractMongoDao<>(Reading.class, Reading.class, profiler.newCollection()) {};
    readings.createAll(IntStream.range(0, ROWS).mapToObj(i -> new Reading(i % 3 + 1, i)).toList());
    Lookup<Reading> sensor =
        readings.lookup(FieldRef.of(Reading.class, "sensor", Integer.class), 2);

    assertPagesSeek(3900, sensor::page);
    assertPagesSeek(1900, sensor.between(6000, null).descending()::page);
    assertPagesSeek(11_900, readings::list);
  }

  @Test
  void aFirstRowAndAUniqueValueCostOneRow() {
    FieldRef<Story, Instant> featured = FieldRef.of(Story.class, "featured", Instant.class);

    assertSeeks(2, byAuthor.descending()::load);
    assertSeeks(2, stories.lookup(FieldRef.of(Story.class, "slug", String.class), "slug7")::load);
    assertSeeks(2, stories.lookup(featured, Instant.ofEpochSecond(7)).within("author1")::load);
  }

  @Test
  void aCountReadsKeysAlone() {
    Profiler.Work work = profiler.of(() -> assertThat(byAuthor.count()).isEqualTo(4000));

    assertThat(work.rows()).isZero();
    assertThat(work.keys()).isBetween(4000L, 4001L);
  }

  @Test
  void aStreamIsOnePass() {
    assertSeeks(ROWS + 100, () -> assertThat(stories.streamAll()).hasSize(ROWS));
    assertSeeks(4100, () -> assertThat(byAuthor.descending().stream()).hasSize(4000));
    assertSeeks(
        4100,
        () ->
            assertThat(stories.iterateByQuery(eq("author", "author1"), ascending("at")).iterator())
                .toIterable()
                .hasSize(4000));
  }

  @Test
  void aTextSearchIsRunOnce() {
    Profiler.Work work =
        profiler.of(
            () ->
                assertThat(stories.iterateByQuery(text("words"), null).iterator())
                    .toIterable()
                    .hasSize(ROWS));

    assertThat(work.keys()).isEqualTo(ROWS);
    assertThat(work.rows()).isEqualTo(ROWS);
  }

  @Test
  void theIndexOfARequiredUniqueValueServesNativeQueries() {
    assertSeeks(2, () -> stories.loadByQuery(eq("price", new BigDecimal("1.07"))));
    assertSeeks(2, () -> stories.loadByQuery(Query.ALL.filter(), descending("slug")));
    assertSeeks(15, () -> assertThat(stories.findByQuery(regex("slug", "^slug999"))).hasSize(11));
  }
}
