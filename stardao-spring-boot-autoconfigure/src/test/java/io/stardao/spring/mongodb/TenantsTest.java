package io.stardao.spring.mongodb;

import static io.stardao.dao.Member.EMAIL;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.mongodb.ConnectionString;
import com.mongodb.MongoClientSettings;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoDatabase;
import com.mongodb.event.CommandListener;
import com.mongodb.event.CommandStartedEvent;
import io.stardao.annotation.Id;
import io.stardao.dao.Dao;
import io.stardao.dao.Member;
import io.stardao.exception.DataConflictException;
import io.stardao.mongodb.AbstractMongoDao;
import io.stardao.spring.Contexts;
import io.stardao.tenant.TenantId;
import io.stardao.tenant.Tenants;
import io.stardao.testing.ProxiedMongo;
import io.stardao.testing.RealMongo;
import io.stardao.testing.TestMongo;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bson.BsonDocument;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.data.mongodb.MongoDatabaseFactory;
import org.springframework.data.mongodb.MongoTransactionManager;
import org.springframework.data.mongodb.core.SimpleMongoClientDatabaseFactory;
import org.springframework.transaction.support.TransactionTemplate;

class TenantsTest {
  private static final ThreadLocal<String> TENANT = new ThreadLocal<>();

  // docs:start factory
  static class TenantDatabases extends SimpleMongoClientDatabaseFactory {
    TenantDatabases(MongoClient client) {
      super(client, "shop");
    }

    @Override
    protected MongoDatabase doGetMongoDatabase(String name) {
      return super.doGetMongoDatabase(name + "_" + requireNonNull(TENANT.get()));
    }
  }

  // docs:end factory

  static class Members extends AbstractMongoDao<Member, Member, Long, String> {
    Members(MongoDatabase database) {
      super(Member.class, Member.class, database.getCollection("member"));
    }
  }

  private final List<BsonDocument> commands = new CopyOnWriteArrayList<>();

  private static <T> T as(String tenant, Supplier<T> call) {
    TENANT.set(tenant);
    try {
      return call.get();
    } finally {
      TENANT.remove();
    }
  }

  @Test
  void eachCallGoesToTheDatabaseOfItsTenant() {
    run(
        (members, transactions) -> {
          Member ann = as("a", () -> members.create(Member.of(1, "ann")));

          assertThat(as("b", () -> members.loadOpt(1L))).isEmpty();
          assertThat(as("b", () -> members.lookup(EMAIL, "ann").count())).isZero();
          assertThat(as("b", () -> members.getCollection().getNamespace().getFullName()))
              .isEqualTo("shop_b.member");
          assertThat(as("a", () -> members.load(1L))).isEqualTo(ann);
        });
  }

  @Test
  void aTenantIdWorksInsideEachTenantsDatabase() {
    record Desk(@Id String id, @TenantId String team) {}
    try (ProxiedMongo server = new ProxiedMongo()) {
      MongoDatabase routed = FactoryRouter.database(new TenantDatabases(server.client()));
      Dao<Desk, Desk, String, String> desks =
          new AbstractMongoDao<>(Desk.class, Desk.class, routed.getCollection("desk")) {};
      as("a", () -> Tenants.callAs("red", () -> desks.create(new Desk("1", null))));
      as("b", () -> Tenants.callAs("blue", () -> desks.create(new Desk("1", null))));

      assertThat(as("a", () -> Tenants.callAs("red", desks::streamAll)))
          .containsExactly(new Desk("1", "red"));
      assertThat(as("a", () -> Tenants.callAs("blue", () -> desks.loadOpt("1")))).isEmpty();
    }
  }

  @Test
  void eachTenantGetsItsOwnUniqueIndex() {
    run(
        (members, transactions) -> {
          for (String tenant : List.of("a", "b")) {
            as(tenant, () -> members.create(Member.of(1, "ann")));

            assertThatExceptionOfType(DataConflictException.class)
                .isThrownBy(() -> as(tenant, () -> members.create(Member.of(2, "ann"))));
          }
        });
  }

  @Test
  void soDoesATenantWhoseDatabaseHasTheSameNameOnAnotherServer() {
    try (ProxiedMongo a = new ProxiedMongo();
        ProxiedMongo b = new ProxiedMongo()) {
      MongoDatabaseFactory factory =
          new SimpleMongoClientDatabaseFactory(a.client(), "shop") {
            @Override
            protected MongoDatabase doGetMongoDatabase(String name) {
              return (TENANT.get().equals("a") ? a : b).client().getDatabase(name);
            }
          };
      Members members = new Members(FactoryRouter.database(factory));

      for (String tenant : List.of("a", "b")) {
        as(tenant, () -> members.create(Member.of(1, "ann")));
        assertThatExceptionOfType(DataConflictException.class)
            .isThrownBy(() -> as(tenant, () -> members.create(Member.of(2, "ann"))));
      }
      a.proxy().reset();
      as("a", () -> members.create(Member.of(3, "bob")));
      assertThat(a.proxy().takeOperations()).containsExactly("insert");
    }
  }

  @Test
  void aStreamKeepsTheTenantThatOpenedIt() {
    run(
        (members, transactions) -> {
          Member ann = as("a", () -> members.create(Member.of(1, "ann")));
          as("b", () -> members.create(Member.of(2, "ann")));
          Stream<Member> all = as("a", members::streamAll);
          Stream<Member> found = as("a", () -> members.lookup(EMAIL, "ann").stream());

          assertThat(as("b", all::toList)).containsExactly(ann);
          assertThat(found).containsExactly(ann);
        });
  }

  @Test
  @RealMongo
  void aTransactionRunsInItsTenantsDatabaseButSetsUpOutsideItself() {
    run(
        (members, transactions) -> {
          as("a", () -> members.create(Member.of(1, "ann")));
          commands.clear();

          as("b", () -> transactions.execute(status -> members.create(Member.of(1, "bob"))));

          assertThat(commands)
              .filteredOn(command -> command.containsKey("autocommit"))
              .extracting(
                  command -> command.getFirstKey() + " " + command.getString("$db").getValue())
              .containsExactly("insert shop_b", "commitTransaction admin");
        });
  }

  private void run(BiConsumer<Members, TransactionTemplate> test) {

    CommandListener recorder =
        new CommandListener() {
          @Override
          public void commandStarted(CommandStartedEvent event) {
            commands.add(event.getCommand().clone());
          }
        };
    try (MongoClient client =
        MongoClients.create(
            MongoClientSettings.builder()
                .applyConnectionString(new ConnectionString(TestMongo.uri()))
                .addCommandListener(recorder)
                .build())) {
      MongoDatabaseFactory factory = new TenantDatabases(client);
      Contexts.core()
          .withConfiguration(AutoConfigurations.of(StardaoMongoAutoConfiguration.class))
          .withPropertyValues("spring.stardao.tables.init=none")
          .withBean(MongoDatabaseFactory.class, () -> factory)
          .withBean(Members.class)
          .run(
              context ->
                  test.accept(
                      context.getBean(Members.class),
                      new TransactionTemplate(new MongoTransactionManager(factory))));
    } finally {
      List.of("shop_a", "shop_b").forEach(name -> TestMongo.client().getDatabase(name).drop());
    }
  }
}
