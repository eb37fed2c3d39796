package io.stardao.repair;

import static io.stardao.repair.SharedTable.field;
import static io.stardao.repair.SharedTable.repairOnce;
import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.MongoCollection;
import io.stardao.annotation.ExpiresAt;
import io.stardao.annotation.Id;
import io.stardao.annotation.Indexed;
import io.stardao.annotation.Unique;
import io.stardao.dao.Dao;
import io.stardao.mongodb.AbstractMongoDao;
import io.stardao.tenant.TenantId;
import io.stardao.tenant.Tenants;
import io.stardao.testing.Backend;
import io.stardao.testing.Logs;
import io.stardao.testing.ProxiedDynamo;
import io.stardao.testing.RawTable;
import io.stardao.testing.RealMongo;
import io.stardao.testing.StoredRows;
import io.stardao.testing.TestDynamo;
import io.stardao.testing.TestMongo;
import io.stardao.update.Update;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.bson.BsonBinary;
import org.bson.BsonDocument;
import org.bson.BsonObjectId;
import org.bson.BsonString;
import org.bson.Document;
import org.bson.UuidRepresentation;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** What only one of the stores can have wrong. */
class StoreRepairsTest {
  record Plain(
      @Id String id, @Nullable String token, @Nullable Instant until, @Nullable String tenant) {}

  record Session(
      @Id String id, @Unique @Nullable String token, @ExpiresAt @Nullable Instant until) {}

  private final SharedTable dynamo = new SharedTable(Backend.DYNAMODB);

  @Test
  void dynamoDbsExpiriesAreConvertedAndThoseThatCanNeverActAreBad() {
    Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    dynamo
        .deploy(Plain.class)
        .createAll(
            List.of(
                new Plain("future", null, now.plusSeconds(999), null),
                new Plain("past", null, now.minusSeconds(999), null),
                new Plain("ancient", null, now.minus(Duration.ofDays(6 * 365)), null)));
    Dao<Session, Session, String, String> sessions = dynamo.deploy(Session.class);

    RepairReport report = repairOnce(sessions);

    assertThat(report)
        .hasToString("2 needed a repair (1 of them past their expiry), 0 sound, 1 bad");
    assertThat(report.badRows().get(0).problem()).contains("more than five years ago");
    assertThat(StoredRows.stored(sessions, "future").get("until").asLong())
        .isEqualTo(now.getEpochSecond() + 999);
  }

  @Test
  void theClaimsOfRowsThatAreGoneOrHaveChangedAreRemoved() {
    Dao<Session, Session, String, String> sessions = dynamo.deploy(Session.class);
    sessions.createAll(
        Stream.of("gone", "changed", "kept").map(id -> new Session(id, id, null)).toList());
    Dao<Plain, Plain, String, String> unaware = dynamo.withoutSetUp(Plain.class);
    unaware.delete("gone");
    unaware.update("changed", Update.set(field(Plain.class, "token", String.class), "new"));

    assertThat(repairOnce(sessions))
        .hasToString("1 needed a repair, 1 sound, 0 bad, 2 stale claims");

    assertThat(sessions.lookup(field(Session.class, "token", String.class), "new").load().id())
        .isEqualTo("changed");
    assertThat(sessions.lookup(field(Session.class, "token", String.class), "kept").count())
        .isOne();
  }

  @Test
  void aTenantsRepairRemovesNoClaimThatMayBeAnothers() {
    record Owned(@Id String id, @Unique @Nullable String token, @TenantId String tenant) {}
    Dao<Owned, Owned, String, String> owned = dynamo.deploy(Owned.class);
    Tenants.runAcross(
        () ->
            owned.createAll(
                List.of(
                    new Owned("1", "x", "a"), new Owned("2", "y", "b"), new Owned("3", "z", "b"))));
    Dao<Plain, Plain, String, String> unaware = dynamo.withoutSetUp(Plain.class);
    Stream.of("1", "2")
        .forEach(id -> unaware.update(id, Update.unset(field(Plain.class, "token", String.class))));
    unaware.delete("3");

    assertThat(Tenants.callAs("a", () -> repairOnce(owned)).staleClaims()).isOne();
    assertThat(Tenants.callAcross(() -> repairOnce(owned)).staleClaims()).isEqualTo(2);
  }

  @Test
  void aNullOrEmptyValueInANewIndexOfDynamoDbIsBad() {
    record Indexing(@Id String id, @Indexed @Nullable String token) {}
    Dao<Plain, Plain, String, String> plain = dynamo.deploy(Plain.class);
    StoredRows.put(plain, "{id:'empty', token:''}");
    new RawTable<>(plain).put("{id:{S:'null'}, token:{NULL:true}}");

    assertThat(RowRepair.of(dynamo.withoutSetUp(Indexing.class)).verify().badRows())
        .hasSize(2)
        .allMatch(row -> row.problem().contains("refuses other writes to the row"));
  }

  @Test
  void aUniqueValueAddedWithoutSetUpLogsItsRemedyOnce() {
    dynamo.deploy(Session.class);
    dynamo.withoutSetUp(Plain.class).create(new Plain("old", null, null, "a"));
    record Next(@Id String id, @Unique String tenant) {}
    Dao<Next, Next, String, String> next = dynamo.withoutSetUp(Next.class);

    try (Logs logs = new Logs("io.stardao.dynamodb")) {
      next.create(new Next("1", "b"));
      next.create(new Next("2", "c"));

      assertThat(logs.take())
          .singleElement()
          .asString()
          .startsWith("SEVERE")
          .contains("'tenant' was @Unique", "RowRepair.repair()");
    }
  }

  @Test
  void aSoundRowCostsNoWrite() {
    try (ProxiedDynamo proxied = new ProxiedDynamo()) {
      Dao<Session, Session, String, String> sessions =
          proxied.dao(Session.class, TestDynamo.newTableName());
      sessions.initTable();
      sessions.createAll(Stream.of("a", "b", "c").map(id -> new Session(id, id, null)).toList());
      proxied.proxy().reset();

      assertThat(RowRepair.of(sessions).repair().sound()).isEqualTo(3);
      assertThat(proxied.proxy().takeOperations())
          .containsExactly("Scan", "BatchGetItem", "Scan", "BatchGetItem");
    }
  }

  @Test
  @RealMongo
  void valuesThatAnotherProgramStoredInMongoDbInOtherFormsAreBad() {
    record Order(
        @Id UUID id, @Unique @Nullable String customer, @ExpiresAt @Nullable Instant until) {}
    MongoCollection<BsonDocument> raw =
        TestMongo.newCollection().withDocumentClass(BsonDocument.class);
    Dao<Order, Order, UUID, String> orders =
        new AbstractMongoDao<>(Order.class, Order.class, raw.withDocumentClass(Document.class)) {};
    orders.initTable();
    orders.create(new Order(new UUID(0, 1), "ann", Instant.parse("2090-01-01T00:00:00Z")));
    raw.insertOne(
        new BsonDocument("_id", new BsonBinary(new UUID(0, 2), UuidRepresentation.JAVA_LEGACY)));
    raw.insertOne(
        new BsonDocument("_id", new BsonBinary(new UUID(0, 3)))
            .append("customer", new BsonObjectId()));
    raw.insertOne(
        new BsonDocument("_id", new BsonBinary(new UUID(0, 4)))
            .append("until", new BsonString("2090-01-01T00:00:00Z")));

    RepairReport report = repairOnce(orders);

    assertThat(report.sound()).isOne();
    assertThat(report.badRows())
        .extracting(row -> row.problem().split(" ", -1)[0])
        .containsExactlyInAnyOrder("'id'", "'customer'", "'until'");
  }
}
