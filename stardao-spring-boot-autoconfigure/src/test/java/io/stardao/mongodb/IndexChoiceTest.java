package io.stardao.mongodb;

import static com.mongodb.client.model.Indexes.ascending;
import static io.stardao.dao.Post.AUTHOR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Collation;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.IndexOptions;
import io.stardao.annotation.Id;
import io.stardao.annotation.Unique;
import io.stardao.dao.Dao;
import io.stardao.dao.Lookup;
import io.stardao.dao.Post;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataUnavailableException;
import io.stardao.exception.TableSetupException;
import io.stardao.testing.RealMongo;
import io.stardao.testing.TestMongo;
import java.util.List;
import org.bson.Document;
import org.bson.conversions.Bson;
import org.junit.jupiter.api.Test;

/** Which index a declaration creates or uses, beside those that a collection has. */
@RealMongo
class IndexChoiceTest {
  private static final Bson KEYS = ascending("author", "written", "_id");

  record Page(@Id long id, @Unique String slug) {}

  private final MongoCollection<Document> collection = TestMongo.newCollection();

  private <M> Dao<M, M, Long, String> dao(Class<M> model) {
    return new AbstractMongoDao<>(model, model, collection) {};
  }

  private static IndexOptions partial() {
    return new IndexOptions().partialFilterExpression(Filters.exists("topic"));
  }

  @Test
  void aLookupWorksBesideOtherIndexesOnItsKeys() {
    collection.createIndex(KEYS, partial().name("a_partial"));
    Dao<Post, Post, Long, String> running = dao(Post.class);
    running.initTable();
    running.createAll(List.of(Post.of(1, "ann", 1), Post.of(2, "ann", 2)));
    collection.createIndex(
        KEYS,
        new IndexOptions().name("collated").collation(Collation.builder().locale("en").build()));

    for (Dao<Post, Post, Long, String> posts : List.of(running, dao(Post.class))) {
      Lookup<Post> ann = posts.lookup(AUTHOR, "ann");
      assertThat(ann.load().id()).isOne();
      assertThat(ann.page(null, 5).getData()).hasSize(2).isEqualTo(ann.stream().toList());
      assertThat(ann.count()).isEqualTo(2);
    }
    assertThat(running.lookup(AUTHOR, "ann").deleteAll()).isEqualTo(2);
  }

  @Test
  void aLookupIsNeverAnsweredFromAnIndexThatLacksRows() {
    collection.createIndex(KEYS, partial());

    assertThatExceptionOfType(TableSetupException.class)
        .isThrownBy(() -> dao(Post.class).lookup(AUTHOR, "ann").count())
        .withMessageContaining("partialFilterExpression");
  }

  @Test
  void anIndexThatIsRebuiltUnderAnotherNameIsFoundAgain() {
    Dao<Post, Post, Long, String> posts = dao(Post.class);
    posts.initTable();
    posts.create(Post.of(1, "ann", 1));
    Lookup<Post> ann = posts.lookup(AUTHOR, "ann");

    collection.dropIndex(KEYS);
    assertThatExceptionOfType(DataUnavailableException.class).isThrownBy(ann::count);
    collection.createIndex(KEYS, new IndexOptions().name("rebuilt"));

    assertThat(ann.count()).isOne();
  }

  @Test
  void oldRowsThatLackARequiredUniqueValueDoNotCollide() {
    collection.insertMany(List.of(new Document("_id", 1L), new Document("_id", 2L)));

    assertSlugsAreUnique();
  }

  @Test
  void thePartialIndexOfAnEarlierReleaseIsAdopted() {
    collection.createIndex(
        ascending("slug"),
        new IndexOptions()
            .name("slug_unique")
            .unique(true)
            .partialFilterExpression(Filters.gte("slug", "")));

    assertSlugsAreUnique();
  }

  private void assertSlugsAreUnique() {
    Dao<Page, Page, Long, String> pages = dao(Page.class);
    pages.initTable();
    pages.verifyTable();
    pages.create(new Page(3, "home"));

    assertThatExceptionOfType(DataConflictException.class)
        .isThrownBy(() -> pages.create(new Page(4, "home")));
    assertThat(collection.listIndexes()).hasSize(2);
  }
}
