package io.stardao.mongodb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.mongodb.ConnectionString;
import com.mongodb.MongoClientSettings;
import com.mongodb.ServerApi;
import com.mongodb.ServerApiVersion;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.model.IndexModel;
import com.mongodb.client.model.IndexOptions;
import com.mongodb.client.model.Indexes;
import io.stardao.annotation.Id;
import io.stardao.annotation.Unique;
import io.stardao.exception.TableSetupException;
import io.stardao.model.FieldRef;
import io.stardao.testing.Mongod;
import io.stardao.testing.RealMongo;
import java.util.List;
import java.util.UUID;
import org.bson.Document;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A server that asks for a password, and a user who has only the role {@code readWrite}. */
@RealMongo
class MongoAccessTest {
  record Member(@Id String id, @Unique @Nullable String mail) {}

  @AutoClose private static Mongod server;

  @BeforeAll
  static void startAndAddUsers() {
    server = Mongod.start("--auth");
    server.admin(user("root", "['userAdminAnyDatabase']"));
    try (MongoClient root = connect("root:secret", false)) {
      root.getDatabase("admin").runCommand(user("app", "[{role: 'readWrite', db: 'shop'}]"));
    }
  }

  private static Document user(String name, String roles) {
    return Document.parse("{createUser: '%s', pwd: 'secret', roles: %s}".formatted(name, roles));
  }

  private static MongoClient connect(String credentials, boolean strict) {
    return MongoClients.create(
        MongoClientSettings.builder()
            .applyConnectionString(
                new ConnectionString(server.uri().replace("//", "//" + credentials + "@")))
            .serverApi(ServerApi.builder().version(ServerApiVersion.V1).strict(strict).build())
            .build());
  }

  private static AbstractMongoDao<Member, Member, String, String> membersOf(
      MongoClient client, String database, IndexModel... indexes) {
    return new AbstractMongoDao<>(
        Member.class,
        Member.class,
        client.getDatabase(database).getCollection(UUID.randomUUID().toString())) {
      @Override
      public List<IndexModel> getIndexes() {
        return List.of(indexes);
      }
    };
  }

  @Test
  void aSparseUniqueIndexIsAdoptedUnderTheStrictApi() {
    try (MongoClient client = connect("app:secret", true)) {
      var members = membersOf(client, "shop");
      members
          .getCollection()
          .createIndex(Indexes.ascending("mail"), new IndexOptions().unique(true).sparse(true));

      members.initTable();
      members.create(new Member("a", "ann"));

      assertThatThrownBy(() -> members.create(new Member("b", "ann")))
          .hasMessage("Another Member has the same mail");
      assertThat(members.lookup(FieldRef.of(Member.class, "mail", String.class), "ann").load().id())
          .isEqualTo("a");
    }
  }

  @Test
  void whatTheStrictApiLacksIsNamedWithTheRemedy() {
    try (MongoClient client = connect("app:secret", true)) {
      assertThatThrownBy(membersOf(client, "shop", new IndexModel(Indexes.text("mail")))::initTable)
          .isInstanceOf(TableSetupException.class)
          .hasMessageContainingAll("text indexes", "strict option off");
    }
  }

  @Test
  void aWrongPasswordIsNamedAndNotShown() {
    try (MongoClient client = connect("app:mistaken", false)) {
      var members = membersOf(client, "shop");

      assertThatThrownBy(() -> members.load("a"))
          .hasMessageContainingAll("did not accept the credentials", "authSource")
          .hasMessageNotContaining("mistaken");
      assertThatExceptionOfType(TableSetupException.class)
          .isThrownBy(members::initTable)
          .withMessageContaining("did not accept the credentials")
          .returns(TableSetupException.Reason.DENIED, TableSetupException::getReason);
    }
  }

  @Test
  void aMissingPrivilegeIsNamedWithTheRemedy() {
    try (MongoClient client = connect("app:secret", false)) {
      assertThatThrownBy(() -> membersOf(client, "other").load("a"))
          .hasMessageContainingAll("readWrite", "not authorized on other");
    }
  }
}
