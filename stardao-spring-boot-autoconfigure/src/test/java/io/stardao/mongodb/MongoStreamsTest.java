package io.stardao.mongodb;

import static com.mongodb.client.model.Filters.eq;
import static io.stardao.dao.Post.AUTHOR;
import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Projections;
import io.stardao.annotation.Id;
import io.stardao.annotation.SortKey;
import io.stardao.dao.Post;
import io.stardao.testing.FaultProxy;
import io.stardao.testing.ProxiedMongo;
import io.stardao.testing.Wire;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.bson.Document;
import org.bson.types.ObjectId;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class MongoStreamsTest {
  private static final int ROWS = 2100;

  @AutoClose private static final ProxiedMongo MONGO = new ProxiedMongo("&timeoutMS=60000");

  private final FaultProxy proxy = MONGO.proxy();
  private final AbstractMongoDao<Post, Post, Long, String> posts =
      new AbstractMongoDao<>(Post.class, Post.class, MONGO.newCollection()) {};

  @BeforeEach
  void fill() {
    posts.createAll(
        LongStream.rangeClosed(1, ROWS).mapToObj(id -> Post.of(id, "ann", id)).toList());
    proxy.reset();
  }

  private List<Iterable<Post>> everyWayToStream() {
    return List.of(posts.iterateAll(), () -> posts.lookup(AUTHOR, "ann").stream().iterator());
  }

  @Test
  void aStreamReadsNoFurtherThanItsCallerHasCome() {
    for (Iterable<Post> rows : everyWayToStream()) {
      Iterator<Post> iterator = rows.iterator();
      Set<Long> ids = new HashSet<>(Set.of(iterator.next().id()));
      assertThat(proxy.takeOperations()).containsOnlyOnce("find").doesNotContain("getMore");

      iterator.forEachRemaining(post -> assertThat(ids.add(post.id())).isTrue());

      assertThat(ids).hasSize(ROWS);
      assertThat(proxy.takeOperations()).containsOnly("find");
    }
  }

  @Test
  void aLaterBatchThatIsThrottledIsAskedForAgain() {
    for (Iterable<Post> rows : everyWayToStream()) {
      Iterator<Post> iterator = rows.iterator();
      iterator.next();
      proxy.answer("find", Wire.mongoError(462, "slow down"), Wire.mongoError(16500, "slow down"));

      assertThat(iterator).toIterable().hasSize(ROWS - 1);
    }
  }

  @Test
  void aProjectionThatHidesTheIdStillGivesEachRowOnce() {
    assertThat(posts.iterateByQuery(eq("author", "ann"), null, Projections.excludeId()))
        .extracting(Post::at)
        .hasSize(ROWS)
        .doesNotHaveDuplicates();
  }

  @Test
  void aBatchThatTheServerCutsShortIsClosedAndContinued() {
    proxy.answer(
        "find",
        "{ok:1, cursor:{id:NumberLong(7), ns:'test.c', firstBatch:[{_id:NumberLong(1), author:'ann', written:new Date(1000)}]}}");

    assertThat(posts.streamAll().map(Post::id)).hasSize(ROWS).doesNotHaveDuplicates();
    assertThat(proxy.takeOperations())
        .startsWith("find", "killCursors", "find")
        .doesNotContain("getMore");
  }

  @Test
  void aLaterBatchThatTheServerCutsShortIsClosedAndContinued() {
    for (Iterable<Post> rows : everyWayToStream()) {
      Iterator<Post> iterator = rows.iterator();
      for (int i = 0; i < 2000; i++) {
        iterator.next();
      }
      proxy.reset();
      proxy.answer(
          "find",
          "{ok:1, cursor:{id:NumberLong(7), ns:'test.c', firstBatch:[{_id:NumberLong(2001), author:'ann', written:new Date(2001000)}]}}");

      assertThat(iterator)
          .toIterable()
          .extracting(Post::id)
          .isEqualTo(LongStream.rangeClosed(2001, ROWS).boxed().toList());
      assertThat(proxy.takeOperations()).startsWith("find", "killCursors", "find");
    }
  }

  record Note(@Id String id) {}

  record Reading(@Id String sensor, @SortKey int tick) {}

  @Test
  void idsOfTwoPartsAreAllWalked() {
    AbstractMongoDao<Reading, Reading, Object, String> readings =
        new AbstractMongoDao<>(Reading.class, Reading.class, MONGO.newCollection()) {};
    List<Reading> all = IntStream.range(0, 1100).mapToObj(i -> new Reading("s", i)).toList();
    readings.createAll(all);

    assertThat(readings.streamAll()).isEqualTo(all);
  }

  /** Stardao 0.3 left some string ids as ObjectIds, which sort after all text. */
  @Test
  void idsOfTwoTypesAreAllWalked() {
    MongoCollection<Document> collection = MONGO.newCollection();
    collection.insertMany(
        IntStream.range(0, 1600)
            .mapToObj(i -> new Document("_id", i < 1300 ? "note" + i : new ObjectId()))
            .toList());

    assertThat(
            new AbstractMongoDao<Note, Note, String, String>(
                Note.class, Note.class, collection) {}.streamAll())
        .hasSize(1600)
        .doesNotHaveDuplicates();
  }
}
