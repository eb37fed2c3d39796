package io.stardao.mongodb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.mongodb.ReadPreference;
import com.mongodb.WriteConcern;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoCollection;
import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Id;
import io.stardao.annotation.Version;
import io.stardao.dao.Dao;
import io.stardao.exception.DataBatchException;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataUnavailableException;
import io.stardao.jackson.JsonHelper;
import io.stardao.testing.Mongod;
import io.stardao.testing.MongodCluster;
import io.stardao.testing.RealMongo;
import io.stardao.testing.TestMongo;
import io.stardao.update.ExpectedVersion;
import io.stardao.update.Update;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.bson.Document;
import org.bson.types.ObjectId;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What writes answer while only the primary has the latest rows, so a failover could undo them. */
@RealMongo
class LaggingSecondaryTest {
  @AutoPartial
  record Club(@Id String id, Set<String> tags, int size, @Version long version) {
    Club {
      if (tags.size() > size) {
        throw new IllegalArgumentException("has too many tags");
      }
    }
  }

  private static final WriteConcern IMPATIENT =
      WriteConcern.MAJORITY.withWTimeout(50, TimeUnit.MILLISECONDS);
  private static final String HEX = "0123456789abcdef01234567";

  @AutoClose private static MongodCluster cluster;
  @AutoClose private static MongoClient client;
  private static MongoCollection<Document> collection;

  private final Dao<Club, PartialClub, String, String> clubs =
      daoOn(collection.withWriteConcern(IMPATIENT));

  private static Dao<Club, PartialClub, String, String> daoOn(MongoCollection<Document> rows) {
    return new AbstractMongoDao<>(Club.class, PartialClub.class, rows) {};
  }

  private static PartialClub club(String id) {
    return PartialClub.builder().id(id).tags(Set.of("old")).size(5).build();
  }

  /** Only the primary knows that "a" has swapped its tag, "gone" is deleted, and two are new. */
  @BeforeAll
  static void stopReplicationAndWrite() {
    cluster = MongodCluster.replicaSet(2);
    client = MongoClients.create(cluster.uri());
    collection = TestMongo.database(client).getCollection("clubs");
    daoOn(collection.withWriteConcern(WriteConcern.MAJORITY))
        .createAll(List.of(club("a"), club("gone")));
    Mongod primary = cluster.primary();
    Mongod secondary =
        cluster.members().stream()
            .filter(member -> member.port() != primary.port())
            .findAny()
            .orElseThrow();
    // Unlike a fail point on replication, this lock holds as soon as it is granted.
    secondary.admin(new Document("fsync", 1).append("lock", true));

    MongoCollection<Document> unreplicated = collection.withWriteConcern(WriteConcern.W1);
    Dao<Club, PartialClub, String, String> clubs = daoOn(unreplicated);
    clubs.update("a", Update.set(PartialClub.TAGS, Set.of("new")));
    clubs.delete("gone");
    clubs.create(club("b"));
    unreplicated.insertOne(
        new Document("_id", new ObjectId(HEX)).append("tags", List.of()).append("size", 1));
  }

  private static Named<Consumer<Dao<Club, PartialClub, String, String>>> call(
      String name, Consumer<Dao<Club, PartialClub, String, String>> call) {
    return Named.of(name, call);
  }

  static Stream<Named<Consumer<Dao<Club, PartialClub, String, String>>>> writesThatChangeNothing() {
    Update<PartialClub> empty = JsonHelper.update("{}", PartialClub.class);
    Update<PartialClub> grow = Update.set(PartialClub.SIZE, 9);
    return Stream.of(
        call("addTo", dao -> dao.update("a", Update.addTo(PartialClub.TAGS, "new"))),
        call(
            "removeFrom",
            dao -> dao.updateAndLoad("a", Update.removeFrom(PartialClub.TAGS, "old"))),
        call("an empty update", dao -> dao.update("a", empty)),
        call("an empty modify", dao -> dao.modify("a", club -> empty)),
        call("a stale update", dao -> dao.update("a", grow.expecting(ExpectedVersion.of(1)))),
        call(
            "a stale modify",
            dao -> dao.modify("a", club -> grow.expecting(ExpectedVersion.of(1)))),
        call("a stale delete", dao -> dao.delete("a", 1)),
        call("an unmet condition", dao -> dao.update("a", grow.onlyIf(PartialClub.SIZE, 4))),
        call("an update of a deleted row", dao -> dao.update("gone", grow)),
        call("a second delete", dao -> dao.delete("gone")),
        call("a second create", dao -> dao.create(club("b"))),
        call("a create of an id that is stored as an ObjectId", dao -> dao.create(club(HEX))));
  }

  @ParameterizedTest
  @MethodSource("writesThatChangeNothing")
  void anAnswerThatAFailoverCouldTakeBackIsAnOutage(
      Consumer<Dao<Club, PartialClub, String, String>> write) {
    assertThatThrownBy(() -> write.accept(clubs))
        .isInstanceOf(DataUnavailableException.class)
        .hasStackTraceContaining("waiting for replication timed out");
  }

  @Test
  void aDuplicateInABatchIsNotReportedBeforeItIsDurable() {
    assertThatExceptionOfType(DataBatchException.class)
        .isThrownBy(() -> clubs.createAll(List.of(club("b"))))
        .satisfies(
            batch ->
                assertThat(batch.getFailures().get(0))
                    .isInstanceOf(DataUnavailableException.class));
  }

  @Test
  void withAConcernOfOneThePrimaryAloneAnswers() {
    Club same =
        daoOn(collection.withWriteConcern(WriteConcern.W1))
            .updateAndLoad("a", JsonHelper.update("{}", PartialClub.class));

    assertThat(same.tags()).containsExactly("new");
  }

  @Test
  void theReadsOfAWriteGoToThePrimaryWhateverTheReadPreference() {
    Dao<Club, PartialClub, String, String> lagging =
        daoOn(
            collection
                .withWriteConcern(WriteConcern.W1)
                .withReadPreference(ReadPreference.secondary()));
    assertThat(lagging.loadAll(List.of("a", "b", HEX))).containsOnlyKeys("a");

    assertThatThrownBy(() -> lagging.create(club(HEX)))
        .isExactlyInstanceOf(DataConflictException.class);
    assertThatExceptionOfType(DataBatchException.class)
        .isThrownBy(() -> lagging.createAll(List.of(club(HEX))))
        .satisfies(
            batch ->
                assertThat(batch.getFailures().get(0)).isInstanceOf(DataConflictException.class));
    assertThat(lagging.modify("b", club -> Update.set(PartialClub.SIZE, club.size() + 1)).size())
        .isEqualTo(6);
  }
}
