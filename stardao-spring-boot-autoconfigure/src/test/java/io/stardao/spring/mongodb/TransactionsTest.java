package io.stardao.spring.mongodb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.mongodb.client.MongoDatabase;
import com.mongodb.client.model.Filters;
import com.mongodb.event.CommandListener;
import com.mongodb.event.CommandStartedEvent;
import de.bwaldvogel.mongo.MongoServer;
import de.bwaldvogel.mongo.backend.memory.MemoryBackend;
import de.bwaldvogel.mongo.bson.Document;
import io.netty.channel.Channel;
import io.stardao.exception.DataBatchException;
import io.stardao.exception.DataConflictException;
import io.stardao.spring.Contexts;
import io.stardao.spring.OrgDao;
import io.stardao.testing.Org;
import io.stardao.testing.PartialOrg;
import io.stardao.testing.RealMongo;
import io.stardao.testing.TestMongo;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.bson.BsonDocument;
import org.junit.jupiter.api.Test;
import org.springframework.boot.mongodb.autoconfigure.MongoClientSettingsBuilderCustomizer;
import org.springframework.data.mongodb.MongoDatabaseFactory;
import org.springframework.data.mongodb.MongoTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

class TransactionsTest {
  private final List<BsonDocument> commands = new CopyOnWriteArrayList<>();

  /** Claims to have sessions, so that the driver sends them. It cannot roll anything back. */
  static final class WithSessions extends MemoryBackend {
    @Override
    public Document handleCommand(
        Channel channel, String database, String command, Document query) {
      if (command.endsWith("Transaction") || command.equals("endSessions")) {
        return new Document("ok", 1.0);
      }
      Document reply = super.handleCommand(channel, database, command, query);
      return command.equalsIgnoreCase("isMaster")
          ? reply.append("logicalSessionTimeoutMinutes", 30)
          : reply;
    }
  }

  @Test
  void everyCallInATransactionCarriesItsSession() {
    onStandIn(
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
    onStandIn(
        (orgs, transactions) -> {
          transactions.executeWithoutResult(status -> orgs.list(null, 1));
          commands.clear();

          useEveryPath(orgs);

          assertThat(commands).isNotEmpty().noneMatch(command -> command.containsKey("autocommit"));
        });
  }

  @Test
  void duplicateAbortsTheTransactionAndStillNamesItsField() {
    onStandIn(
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
    onStandIn(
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
    onStandIn(
        (orgs, transactions) -> {
          transactions.executeWithoutResult(status -> orgs.verifyTable());

          assertThat(commands).isNotEmpty().noneMatch(command -> command.containsKey("autocommit"));
        });
  }

  @Test
  @RealMongo
  void rollbackUndoesEveryWrite() {
    String name = TestMongo.newCollection().getNamespace().getCollectionName();
    run(
        TestMongo.uri(),
        name,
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

  private void onStandIn(BiConsumer<OrgDao, TransactionTemplate> test) {
    MongoServer server = new MongoServer(new WithSessions());
    server.bind("127.0.0.1", 0);
    try {
      run(server.getConnectionString(), "org", test);
    } finally {
      server.shutdownNow();
    }
  }

  private void run(String uri, String collection, BiConsumer<OrgDao, TransactionTemplate> test) {
    CommandListener recorder =
        new CommandListener() {
          @Override
          public void commandStarted(CommandStartedEvent event) {
            commands.add(event.getCommand().clone());
          }
        };
    Contexts.mongo()
        .withPropertyValues(
            "spring.mongodb.uri=" + uri,
            "spring.mongodb.database=" + TestMongo.database().getName())
        .withBean(
            MongoClientSettingsBuilderCustomizer.class,
            () -> settings -> settings.addCommandListener(recorder))
        .run(
            context -> {
              OrgDao orgs =
                  new OrgDao(context.getBean(MongoDatabase.class).getCollection(collection));
              orgs.initTable();
              commands.clear();
              test.accept(
                  orgs,
                  new TransactionTemplate(
                      new MongoTransactionManager(context.getBean(MongoDatabaseFactory.class))));
            });
  }
}
