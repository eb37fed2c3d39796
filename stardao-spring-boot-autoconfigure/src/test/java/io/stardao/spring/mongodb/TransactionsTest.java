package io.stardao.spring.mongodb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.mongodb.client.MongoDatabase;
import com.mongodb.client.model.Filters;
import com.mongodb.event.CommandListener;
import com.mongodb.event.CommandStartedEvent;
import io.stardao.annotation.Id;
import io.stardao.annotation.Unique;
import io.stardao.dao.Dao;
import io.stardao.exception.DataBatchException;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.TableSetupException;
import io.stardao.mongodb.AbstractMongoDao;
import io.stardao.spring.Contexts;
import io.stardao.spring.OrgDao;
import io.stardao.testing.Org;
import io.stardao.testing.PartialOrg;
import io.stardao.testing.RealMongo;
import io.stardao.testing.TestMongo;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.bson.BsonDocument;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.mongodb.autoconfigure.MongoClientSettingsBuilderCustomizer;
import org.springframework.data.mongodb.MongoDatabaseFactory;
import org.springframework.data.mongodb.MongoTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

@RealMongo
class TransactionsTest {
  record Member(@Id String id, @Unique String mail) {}

  private final List<BsonDocument> commands = new CopyOnWriteArrayList<>();

  @Test
  void everyCallInATransactionCarriesItsSession() {
    run(
        (orgs, transactions) -> {
          transactions.executeWithoutResult(status -> useEveryPath(orgs));

          assertThat(commands)
              .extracting(BsonDocument::getFirstKey)
              .contains("insert", "find", "update", "findAndModify", "aggregate", "delete")
              .endsWith("commitTransaction");
          assertThat(commands)
              .allMatch(
                  command -> command.containsKey("txnNumber") && command.containsKey("autocommit"));
          assertThat(commands.stream().map(command -> command.get("lsid")).distinct()).hasSize(1);
        });
  }

  @Test
  void callsAfterTheTransactionCarryNone() {
    run(
        (orgs, transactions) -> {
          transactions.executeWithoutResult(status -> orgs.list(null, 1));
          commands.clear();

          useEveryPath(orgs);

          assertThat(commands).isNotEmpty().noneMatch(command -> command.containsKey("autocommit"));
        });
  }

  @Test
  void duplicateAbortsTheTransactionAndStillNamesItsField() {
    run(
        (orgs, transactions) -> {
          orgs.create(Org.acme().build());

          assertThatExceptionOfType(DataConflictException.class)
              .isThrownBy(
                  () ->
                      transactions.executeWithoutResult(status -> orgs.create(Org.acme().build())))
              .satisfies(conflict -> assertThat(conflict.getFields()).containsExactly("slug"));
          assertThat(commands).extracting(BsonDocument::getFirstKey).endsWith("abortTransaction");
        });
  }

  @Test
  void oneDuplicateInABatchLeavesNoRowOfItStored() {
    run(
        (orgs, transactions) -> {
          orgs.create(Org.acme().slug("s1500").build());
          List<PartialOrg> batch =
              IntStream.range(0, 2500).mapToObj(i -> Org.acme().slug("s" + i).build()).toList();
          commands.clear();

          DataBatchException aborted =
              assertThatExceptionOfType(DataBatchException.class)
                  .isThrownBy(
                      () -> transactions.executeWithoutResult(status -> orgs.createAll(batch)))
                  .actual();

          assertThat(aborted.getStored()).isEmpty();
          assertThat(aborted.getFailures()).hasSize(2500);
          assertThat(aborted.getFailures().get(1500)).hasMessage("Another Org has the same slug");
          assertThat(aborted.getFailures().get(0)).hasMessageContaining("transaction was aborted");
          assertThat(commands)
              .extracting(BsonDocument::getFirstKey)
              .containsExactly("insert", "insert", "abortTransaction");
        });
  }

  @Test
  void indexesAreListedOutsideTheTransaction() {
    run(
        (orgs, transactions) -> {
          transactions.executeWithoutResult(status -> orgs.verifyTable());

          assertThat(commands).isNotEmpty().noneMatch(command -> command.containsKey("autocommit"));
        });
  }

  @Test
  void rollbackUndoesEveryWrite() {
    run(
        (orgs, transactions) -> {
          Org kept = orgs.create(Org.acme().slug("kept").build());

          transactions.executeWithoutResult(
              status -> {
                useEveryPath(orgs);
                orgs.update(kept.id(), Org.patch("{name:'Changed'}"));
                status.setRollbackOnly();
              });

          assertThat(orgs.iterateAll()).containsExactly(kept);
        });
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aTransactionThatStartsWithTheFirstWriteOfAUniqueValueSetsUpFirst(boolean exists) {
    withDatabase(
        (database, transactions) -> {
          var members = membersIn(database, exists);

          transactions.executeWithoutResult(status -> members.create(new Member("a", "ann")));

          assertThatThrownBy(() -> members.create(new Member("b", "ann")))
              .hasMessage("Another Member has the same mail");
        });
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aTransactionThatHasReadIsRefusedWithoutWaitingAndSucceedsWhenRunAgain(boolean exists) {
    withDatabase(
        (database, transactions) -> {
          var members = membersIn(database, exists);
          Runnable signUp =
              () ->
                  transactions.executeWithoutResult(
                      status -> {
                        assertThat(members.loadOpt("a")).isEmpty();
                        members.create(new Member("a", "ann"));
                      });

          assertThatThrownBy(signUp::run)
              .isInstanceOf(TableSetupException.class)
              .hasMessageContainingAll("run the transaction again", "initTable()");

          await().ignoreException(TableSetupException.class).untilAsserted(members::verifyTable);
          signUp.run();
          assertThat(members.load("a").mail()).isEqualTo("ann");
        });
  }

  private static void useEveryPath(OrgDao orgs) {
    long id = orgs.create(Org.acme().build()).id();
    orgs.createAll(List.of(Org.acme().slug("a").build(), Org.acme().slug("b").build()));
    orgs.update(id, Org.patch("{settings:{'example.com':'x'}}"));
    orgs.modify(id, org -> Org.patch("{counter:1}"));
    assertThat(orgs.loadBySlug("acme").counter()).contains(1);
    assertThat(orgs.loadAll(List.of(id))).containsOnlyKeys(id);
    assertThat(orgs.list(null, 2).getData()).hasSize(2);
    // A Duration in a filter needs the DAO's own codecs to have come along.
    assertThat(orgs.getCollection().countDocuments(Filters.eq("day", Duration.ZERO))).isZero();
    assertThat(orgs.streamAll()).hasSizeGreaterThan(2);
    orgs.delete(id);
    assertThat(orgs.deleteReturningRow(id)).isEmpty();
  }

  private void run(BiConsumer<OrgDao, TransactionTemplate> test) {
    withDatabase(
        (database, transactions) -> {
          OrgDao orgs = new OrgDao(database.getCollection(newName()));
          orgs.initTable();
          commands.clear();
          test.accept(orgs, transactions);
        });
  }

  private static String newName() {
    return TestMongo.newCollection().getNamespace().getCollectionName();
  }

  private static Dao<Member, Member, String, String> membersIn(
      MongoDatabase database, boolean exists) {
    String name = UUID.randomUUID().toString();
    if (exists) {
      database.createCollection(name);
    }
    return new AbstractMongoDao<>(Member.class, Member.class, database.getCollection(name)) {};
  }

  private void withDatabase(BiConsumer<MongoDatabase, TransactionTemplate> test) {
    CommandListener recorder =
        new CommandListener() {
          @Override
          public void commandStarted(CommandStartedEvent event) {
            commands.add(event.getCommand().clone());
          }
        };
    Contexts.mongo()
        .withPropertyValues(
            "spring.mongodb.uri=" + TestMongo.uri(),
            "spring.mongodb.database=" + TestMongo.database().getName())
        .withBean(
            MongoClientSettingsBuilderCustomizer.class,
            () -> settings -> settings.addCommandListener(recorder))
        .run(
            context -> {
              test.accept(
                  context.getBean(MongoDatabase.class),
                  new TransactionTemplate(
                      new MongoTransactionManager(context.getBean(MongoDatabaseFactory.class))));
            });
  }
}
