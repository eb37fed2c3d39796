package io.stardao.dao;

import static io.stardao.dao.Post.AUTHOR;
import static io.stardao.dao.Post.TOPIC;
import static io.stardao.testing.Checks.concurrently;
import static io.stardao.testing.Checks.errorsOf;
import static io.stardao.testing.Checks.pagesOf;
import static io.stardao.testing.Checks.rowsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.annotation.JsonValue;
import io.stardao.annotation.ExpiresAt;
import io.stardao.annotation.Id;
import io.stardao.annotation.Indexed;
import io.stardao.annotation.SortKey;
import io.stardao.annotation.StoredAsObjectId;
import io.stardao.annotation.Unique;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataNotFoundException;
import io.stardao.model.FieldRef;
import io.stardao.testing.DaoFactory;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a look-up does, on every store. */
abstract class LookupContract {
  record Reading(@Id UUID sensor, @SortKey long tick, String note) {}

  record ReadingKey(UUID sensor, long tick) {}

  record Offer(
      @Id long id,
      @Indexed(sortBy = "price") int shop,
      BigDecimal price,
      @Indexed(sortBy = "day") UUID seller,
      LocalDate day,
      @Indexed(sortBy = "id") BigDecimal weight) {}

  record Code(@JsonValue String value) {}

  record Entry(@Id long id, @Indexed(sortBy = "title") Code code, String title) {}

  record Session(@Id long id, @Indexed(sortBy = "until") String user, @ExpiresAt Instant until) {}

  @SuppressWarnings("ArrayRecordComponent") // As a user may write it.
  record Upload(@Id long id, @Indexed @StoredAsObjectId String owner, @Unique byte[] hash) {}

  private final DaoFactory backend;
  private final Dao<Post, Post, Long, String> posts;

  LookupContract(DaoFactory backend) {
    this.backend = backend;
    this.posts = backend.dao(Post.class, Post.class);
  }

  /** Ann has the ids 1 to 20, four to a second, in an order that is not their ids'. */
  private Lookup<Post> ann() {
    posts.createAll(
        LongStream.rangeClosed(1, 30)
            .mapToObj(id -> Post.of(id, id <= 20 ? "ann" : "anna", id * 7 % 5))
            .toList());
    return posts.lookup(AUTHOR, "ann");
  }

  private static Instant second(long second) {
    return Instant.ofEpochSecond(second);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 4, 20, 21})
  void pagesGiveEachRowOnceWithTiesInBothDirections(int limit) {
    Lookup<Post> ann = ann();

    List<List<Post>> pages = pagesOf(cursor -> ann.page(cursor, limit));
    List<Post> rising = pages.stream().flatMap(List::stream).toList();
    List<Post> falling = rowsOf(cursor -> ann.descending().page(cursor, limit));

    assertThat(pages).hasSize((19 + limit) / limit);
    assertThat(rising)
        .hasSize(20)
        .doesNotHaveDuplicates()
        .allMatch(post -> post.author().equals("ann"))
        .isSortedAccordingTo(Comparator.comparing(Post::at))
        .isEqualTo(ann.stream().toList());
    assertThat(falling)
        .containsExactlyInAnyOrderElementsOf(rising)
        .isSortedAccordingTo(Comparator.comparing(Post::at).reversed())
        .isEqualTo(ann.descending().stream().toList());
  }

  @Test
  void pagingGoesOnAfterTheRowOfItsCursorIsDeleted() {
    Lookup<Post> ann = ann();
    List<Post> all = ann.stream().toList();
    String cursor = ann.page(null, 2).getNext();

    posts.delete(all.get(1).id());

    assertThat(ann.page(cursor, 50).getData()).isEqualTo(all.subList(2, 20));
  }

  @Test
  void loadGivesTheFirstRowOrIsNotFound() {
    Lookup<Post> ann = ann();
    Lookup<Post> nobody = posts.lookup(AUTHOR, "an");

    assertThat(ann.load().at()).isEqualTo(second(0));
    assertThat(ann.descending().loadOpt().map(Post::at)).contains(second(4));
    assertThat(nobody.loadOpt()).isEmpty();
    assertThat(nobody.page("", 5)).isEqualTo(Results.of(List.of()));
    assertThatExceptionOfType(DataNotFoundException.class)
        .isThrownBy(nobody::load)
        .withMessage("Post was not found");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "{\"$ne\":null}", "$author", ":v OR a"})
  void aValueIsOnlyEverAValue(String text) {
    ann();

    assertThat(posts.lookup(AUTHOR, text).count()).isZero();
    assertThat(posts.lookup(AUTHOR, text).deleteAll()).isZero();
  }

  @Test
  void binaryAndObjectIdValuesMatchByContentAndAMalformedOneMatchesNothing() {
    Dao<Upload, Upload, Long, String> uploads = backend.dao(Upload.class, Upload.class);
    FieldRef<Upload, String> owner = FieldRef.of(Upload.class, "owner", String.class);
    uploads.create(new Upload(1, "5f00000000000000000000ab", new byte[] {1, 2}));

    assertThat(uploads.lookup(owner, "5f00000000000000000000ab").count()).isOne();
    assertThat(uploads.lookup(owner, "nonsense").loadOpt()).isEmpty();
    assertThat(
            uploads
                .lookup(FieldRef.of(Upload.class, "hash", byte[].class), new byte[] {1, 2})
                .load()
                .id())
        .isOne();
    assertThatExceptionOfType(DataConflictException.class)
        .isThrownBy(
            () -> uploads.create(new Upload(2, "5f00000000000000000000ab", new byte[] {1, 2})));
  }

  @Test
  void noStoreTakesAnEmptyIndexedValue() {
    posts.create(Post.of(1, "ann", 1));

    assertThat(errorsOf(() -> posts.create(Post.of(2, "", 1))))
        .containsExactly("author must not be empty");
    assertThat(errorsOf(() -> posts.update(1L, posts.updateOf(Post.of(1, "", 1)))))
        .containsExactly("author must not be empty");
  }

  @Test
  void textSortsByItsCharactersAndAnEmptyBoundIsBelowAll() {
    Dao<Entry, Entry, Long, String> entries = backend.dao(Entry.class, Entry.class);
    entries.createAll(
        List.of(
            new Entry(1, new Code("x"), "b"),
            new Entry(2, new Code("x"), "é"),
            new Entry(3, new Code("x"), "Z")));
    Lookup<Entry> x = entries.lookup(FieldRef.of(Entry.class, "code", Code.class), new Code("x"));

    assertThat(x.between("", null).stream())
        .extracting(Entry::title)
        .containsExactly("Z", "b", "é");
    assertThat(x.between("a", "c").count()).isOne();
    assertThat(x.between(null, "").count()).isZero();
  }

  @Test
  void aRowLoadsUntilTheStoreHasExpiredItAndBoundsSeeItsSeconds() {
    Dao<Session, Session, Long, String> sessions = backend.dao(Session.class, Session.class);
    Instant until = Instant.parse("2200-01-01T00:00:00Z");
    sessions.create(new Session(1, "ann", until.plusMillis(999)));
    sessions.verifyTable();
    Lookup<Session> ann = sessions.lookup(FieldRef.of(Session.class, "user", String.class), "ann");

    assertThat(ann.between(until, Instant.MAX).load().until()).isEqualTo(until);
    assertThat(ann.between(until.plusMillis(999), null).count()).isOne();
    assertThat(ann.between(until.plusSeconds(1), null).count()).isZero();
  }

  @Test
  void boundsAreIncludedAndNullIsOpen() {
    Lookup<Post> ann = ann();

    assertThat(rowsOf(cursor -> ann.between(second(1), second(2)).descending().page(cursor, 3)))
        .extracting(post -> post.at().getEpochSecond())
        .containsExactly(2L, 2L, 2L, 2L, 1L, 1L, 1L, 1L);
    assertThat(ann.between(second(3), null).count()).isEqualTo(8);
    assertThat(ann.between(null, second(0)).count()).isEqualTo(4);
    assertThat(ann.between(null, null).count()).isEqualTo(20);
    assertThat(ann.between(Instant.MIN, Instant.MAX).count()).isEqualTo(20);
    assertThat(ann.between(Instant.MAX, null).count()).isZero();
    assertThat(ann.between(second(2), second(1)).stream()).isEmpty();
  }

  @Test
  void aBoundIsCutAsAStoredTimeIsSoARowIsFoundByTheTimeThatItWasGiven() {
    Instant fine = second(3).plusNanos(123_456);
    posts.createAll(List.of(new Post(1, "ann", fine, null), Post.of(2, "ann", 2)));
    Lookup<Post> ann = posts.lookup(AUTHOR, "ann");

    assertThat(ann.between(fine, null).stream()).extracting(Post::id).containsExactly(1L);
    assertThat(ann.between(fine, fine).count()).isOne();
    assertThat(ann.between(fine.plusMillis(1), null).count()).isZero();
  }

  @Test
  void aCursorSurvivesABoundThatMoves() {
    Lookup<Post> ann = ann();
    String cursor = ann.between(second(0), null).page(null, 2).getNext();

    assertThat(ann.between(second(3), null).page(cursor, 50).getData()).hasSize(8);
  }

  @Test
  void aCursorOfAnotherLookupOrABadLimitIsRefused() {
    Lookup<Post> ann = ann();
    String cursor = ann.page(null, 1).getNext();

    for (Lookup<Post> other : List.of(ann.descending(), posts.lookup(AUTHOR, "anna"))) {
      assertThat(errorsOf(() -> other.page(cursor, 1)))
          .containsExactly("cursor is damaged, or belongs to another query");
    }
    assertThat(errorsOf(() -> ann.page(posts.list(null, 1).getNext(), 1))).hasSize(1);
    assertThat(errorsOf(() -> ann.page(null, 0))).containsExactly("limit must be from 1 to 1000");
  }

  @Test
  void theIndexFollowsEveryWrite() {
    Lookup<Post> food = posts.lookup(TOPIC, Post.Topic.FOOD);
    posts.create(new Post(1, "ann", second(1), Post.Topic.FOOD));
    posts.create(Post.of(2, "ann", 2));
    posts.create(new Post(3, "ann", second(3), Post.Topic.FOOD));

    posts.update(2L, posts.updateOf(new Post(2, "bob", second(2), Post.Topic.FOOD)));
    posts.update(1L, posts.updateOf(Post.of(1, "ann", 9), List.of("topic")));

    assertThat(rowsOf(cursor -> food.page(cursor, 1)))
        .extracting(Post::id)
        .containsExactlyInAnyOrder(2L, 3L);
    assertThat(posts.lookup(AUTHOR, "ann").stream()).extracting(Post::id).containsExactly(3L, 1L);
    posts.delete(3L);
    assertThat(food.count()).isOne();
    posts.dropAndInitTable();
    assertThat(food.count()).isZero();
  }

  @Test
  void deleteAllRemovesWhatMatchesAndCountsIt() {
    Lookup<Post> ann = ann();

    assertThat(ann.between(second(3), null).deleteAll()).isEqualTo(8);
    assertThat(concurrently(4, i -> ann.deleteAll()).stream().mapToLong(Long.class::cast).sum())
        .isEqualTo(12);
    assertThat(posts.streamAll()).hasSize(10).allMatch(post -> post.author().equals("anna"));
  }

  @Test
  void aStreamRunsPastOneBatch() {
    posts.createAll(
        LongStream.rangeClosed(1, 1005).mapToObj(id -> Post.of(id, "ann", id % 2)).toList());

    assertThat(posts.lookup(AUTHOR, "ann").descending().stream().map(Post::id))
        .hasSize(1005)
        .doesNotHaveDuplicates();
  }

  @Test
  void thePartitionOfATwoPartKeyIsLookedUpInTheOrderOfItsSortKey() {
    Dao<Reading, Reading, ReadingKey, String> readings = backend.dao(Reading.class, Reading.class);
    UUID sensor = new UUID(1, 5);
    for (long tick : List.of(10L, -3L, 2L, 100L)) {
      Stream.of(new UUID(1, 4), sensor, new UUID(1, 6))
          .forEach(id -> readings.create(new Reading(id, tick, "n")));
    }
    Lookup<Reading> one = readings.lookup(FieldRef.of(Reading.class, "sensor", UUID.class), sensor);

    assertThat(rowsOf(cursor -> one.page(cursor, 3)))
        .extracting(Reading::tick)
        .containsExactly(-3L, 2L, 10L, 100L);
    assertThat(rowsOf(cursor -> one.between(2L, 10L).descending().page(cursor, 1)))
        .extracting(Reading::tick)
        .containsExactly(10L, 2L);
    assertThat(one.between(null, 2L).deleteAll()).isEqualTo(2);
    assertThat(one.count()).isEqualTo(2);
    assertThat(readings.streamAll()).hasSize(10);
  }

  @Test
  void numbersAndDatesMatchAndSortByValue() {
    Dao<Offer, Offer, Long, String> offers = backend.dao(Offer.class, Offer.class);
    UUID seller = UUID.randomUUID();
    LocalDate day = LocalDate.of(2030, 9, 30);
    offers.create(
        new Offer(1, 7, new BigDecimal("10"), seller, day.plusDays(1), new BigDecimal("1.50")));
    offers.create(new Offer(2, 7, new BigDecimal("9.5"), seller, day, new BigDecimal("1.5")));
    offers.create(new Offer(3, 7, new BigDecimal("-1"), seller, day.plusYears(1), BigDecimal.ONE));
    Lookup<Offer> byShop = offers.lookup(FieldRef.of(Offer.class, "shop", Integer.class), 7);
    Lookup<Offer> bySeller = offers.lookup(FieldRef.of(Offer.class, "seller", UUID.class), seller);
    Lookup<Offer> byWeight =
        offers.lookup(
            FieldRef.of(Offer.class, "weight", BigDecimal.class), new BigDecimal("1.500"));

    assertThat(rowsOf(cursor -> byShop.page(cursor, 1)))
        .extracting(Offer::id)
        .containsExactly(3L, 2L, 1L);
    assertThat(byShop.between(new BigDecimal("9.50"), null).count()).isEqualTo(2);
    assertThat(bySeller.between(LocalDate.MIN, LocalDate.MAX).stream())
        .extracting(Offer::id)
        .containsExactly(2L, 1L, 3L);
    assertThat(rowsOf(cursor -> byWeight.descending().page(cursor, 1)))
        .extracting(Offer::id)
        .containsExactly(2L, 1L);
    assertThat(byWeight.between(2L, null).count()).isOne();
  }

  @Test
  void whatNoIndexAnswersIsRefused() {
    Lookup<Post> ann = posts.lookup(AUTHOR, "ann");

    assertThatIllegalArgumentException()
        .isThrownBy(() -> posts.lookup(FieldRef.of(Post.class, "at", Instant.class), second(1)))
        .withMessageStartingWith("Post.at has no index");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> posts.lookup(FieldRef.of(Post.class, "id", Long.class), 1L));
    assertThatIllegalArgumentException().isThrownBy(() -> posts.lookup(AUTHOR, null));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ann.between("2030", null))
        .withMessage(
            "Post.at is a java.time.Instant, but the look-up was given a java.lang.String");
    assertThatIllegalArgumentException().isThrownBy(() -> ann.within("x"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> posts.lookup(TOPIC, Post.Topic.FOOD).between(1, 2));
  }

  @Test
  void onlyTheCallThatRemovedARowGetsIt() {
    Post post = posts.create(Post.of(1, "ann", 1));

    assertThat(concurrently(8, i -> posts.deleteReturningRow(1L)))
        .containsOnlyOnce(Optional.of(post))
        .containsOnly(Optional.of(post), Optional.empty());
    assertThat(posts.loadOpt(1L)).isEmpty();
  }

  @Test
  void eachOperationIsObserved() {
    List<String> seen = new ArrayList<>();
    DaoObserver observer =
        new DaoObserver() {
          @Override
          public <T> T observe(String store, Class<?> model, String operation, Supplier<T> call) {
            seen.add(operation);
            return call.get();
          }
        };
    Dao<Post, Post, Long, String> observed =
        backend.dao(Post.class, Post.class, DaoContext.builder().observer(observer).build());
    observed.create(Post.of(1, "ann", 1));
    seen.clear();

    Lookup<Post> ann = observed.lookup(AUTHOR, "ann").descending();
    assertThat(
            List.of(
                ann.load(),
                ann.loadOpt(),
                ann.page(null, 1),
                ann.stream().toList(),
                ann.count(),
                ann.deleteAll()))
        .hasSize(6);
    observed.deleteReturningRow(1L);

    assertThat(seen)
        .containsExactly(
            "lookup.load",
            "lookup.loadOpt",
            "lookup.page",
            "lookup.stream",
            "lookup.count",
            "lookup.deleteAll",
            "deleteReturningRow");
  }
}
