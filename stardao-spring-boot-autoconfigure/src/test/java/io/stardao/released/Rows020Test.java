package io.stardao.released;

import static io.stardao.released.Models020.ANN;
import static io.stardao.released.Models020.BOB;
import static io.stardao.released.Models020.CLUB;
import static io.stardao.released.Models020.DEVICE;
import static io.stardao.released.Models020.EXPIRING;
import static io.stardao.released.Models020.INVOICE;
import static io.stardao.released.Models020.LASTING;
import static io.stardao.released.Models020.SEAT;
import static io.stardao.released.Models020.WRITTEN;
import static io.stardao.testing.Checks.linesOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.tuple;

import com.mongodb.client.MongoDatabase;
import io.stardao.dao.Dao;
import io.stardao.dynamodb.AbstractDynamoDao;
import io.stardao.exception.DataConflictException;
import io.stardao.jackson.JsonHelper;
import io.stardao.model.FieldRef;
import io.stardao.mongodb.AbstractMongoDao;
import io.stardao.released.Models020.Device;
import io.stardao.released.Models020.Invoice;
import io.stardao.released.Models020.Member;
import io.stardao.released.Models020.Seat;
import io.stardao.released.Models020.Session;
import io.stardao.released.Models020.Survey;
import io.stardao.repair.RepairReport;
import io.stardao.repair.RowRepair;
import io.stardao.testing.Backend;
import io.stardao.testing.RawTable;
import io.stardao.testing.TestDynamo;
import io.stardao.testing.TestMongo;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.bson.BsonDocument;
import org.bson.BsonString;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/**
 * Opens tables, indexes and rows that release 0.2.0 wrote on MongoDB 8.0 and on dynalite. Each line
 * of a sample is a request that puts a part back. Never edit the samples.
 */
@ParameterizedClass
@EnumSource(names = {"MONGODB", "DYNAMODB"})
record Rows020Test(Backend backend) {
  @Test
  void setUpAcceptsTheTablesAndEveryRowLoads() {
    assertThat(rowsAfterSetUp(Member.class)).containsExactlyInAnyOrder(ANN, BOB);
    assertThat(rowsAfterSetUp(Seat.class)).containsExactly(SEAT);
    assertThat(rowsAfterSetUp(Session.class)).containsExactlyInAnyOrder(EXPIRING, LASTING);
    assertThat(rowsAfterSetUp(Invoice.class)).containsExactly(INVOICE);
    assertThat(rowsAfterSetUp(Device.class)).containsExactly(DEVICE);
    assertThat(rowsAfterSetUp(Survey.class))
        .map(survey -> survey.id + " " + survey.yes + " " + survey.getNo() + " " + survey.q100)
        .containsExactly("v1 3 2 last");
  }

  @Test
  void aRepairFindsEveryRowSound() {
    assertThat(
            Stream.of(
                    Member.class,
                    Seat.class,
                    Session.class,
                    Invoice.class,
                    Device.class,
                    Survey.class)
                .map(model -> RowRepair.of(restore(model)).repair()))
        .allSatisfy(report -> assertThat(report.sound()).isPositive())
        .extracting(RepairReport::repaired, RepairReport::bad, RepairReport::staleClaims)
        .containsOnly(tuple(0L, 0L, 0L));
  }

  @Test
  void uniqueValuesAreStillTaken() {
    Dao<Member, Member, Object, String> members = restore(Member.class);

    assertThat(taken(() -> members.create(new Member(3, ANN.email(), null, null, WRITTEN, 1))))
        .containsExactly("email");
    assertThat(
            taken(
                () ->
                    members.create(new Member(3, "x", CLUB, new BigDecimal("12.50"), WRITTEN, 1))))
        .contains("number");
    assertThat(taken(() -> restore(Seat.class).create(new Seat("fair", 1, SEAT.code()))))
        .containsExactly("code");
  }

  @Test
  void aChangeReleasesAnOldUniqueValue() {
    Dao<Member, Member, Object, String> members = restore(Member.class);

    members.update(ANN.id(), JsonHelper.update("{email:'old@example.com'}", Member.class));
    members.update(BOB.id(), JsonHelper.update("{email:'zoë@example.com'}", Member.class));

    assertThat(
            members
                .lookup(FieldRef.of(Member.class, "email", String.class), ANN.email())
                .load()
                .id())
        .isEqualTo(BOB.id());
  }

  @Test
  void lookUpsFindOldRowsInTheOldIndexes() {
    Dao<Invoice, Invoice, Object, String> invoices = restore(Invoice.class);
    FieldRef<Invoice, String> customer = FieldRef.of(Invoice.class, "customer", String.class);
    FieldRef<Invoice, LocalDateTime> slot = FieldRef.of(Invoice.class, "slot", LocalDateTime.class);

    assertThat(invoices.lookup(customer, "acme").between(INVOICE.due(), null).stream())
        .containsExactly(INVOICE);
    assertThat(invoices.lookup(slot, INVOICE.slot()).load()).isEqualTo(INVOICE);
  }

  @Test
  void anExpiryAndAnotherMappersFormsAreWrittenAsTheyWere() {
    assertWrittenAgain(Session.class, EXPIRING, LASTING.id());
    assertWrittenAgain(Invoice.class, INVOICE);
  }

  @Test
  void aWriteToAnotherMappersRowKeepsTheRest() {
    Dao<Device, Device, Object, String> devices = restore(Device.class);
    Dao<Invoice, Invoice, Object, String> invoices = restore(Invoice.class);

    devices.update(DEVICE.id(), JsonHelper.update("{uptime:'PT2M'}", Device.class));
    invoices.update(INVOICE.id(), JsonHelper.update("{total:5}", Invoice.class));

    assertThat(devices.load(DEVICE.id()))
        .returns(Duration.ofMinutes(2), Device::uptime)
        .usingRecursiveComparison()
        .ignoringFields("uptime")
        .isEqualTo(DEVICE);
    assertThat(invoices.load(INVOICE.id()))
        .returns(new BigDecimal("5"), Invoice::total)
        .returns(1L, Invoice::version)
        .usingRecursiveComparison()
        .ignoringFields("total", "version")
        .isEqualTo(INVOICE);
  }

  @Test
  void aWriteRaisesTheCounterThatAnOldInstanceChecks() {
    RawTable<Survey, Survey, Object> surveys = new RawTable<>(restore(Survey.class));

    surveys.dao().update("v1", JsonHelper.update("{no:5}", Survey.class));

    assertThat(surveys.dao().load("v1").getNo()).isEqualTo(5);
    assertThat(surveys.stored().get("_stardaoRevision"))
        .isEqualTo(backend == Backend.DYNAMODB ? AttributeValue.fromN("3") : null);
  }

  private <M> void assertWrittenAgain(Class<M> model, M row, Object... otherIds) {
    RawTable<M, M, Object> old = new RawTable<>(restore(model));
    List.of(otherIds).forEach(old.dao()::delete);
    RawTable<M, M, Object> today = RawTable.on(backend, model, model);

    today.dao().create(row);

    assertThat(new HashMap<String, Object>(today.stored())).containsAllEntriesOf(old.stored());
  }

  private <M> Iterable<M> rowsAfterSetUp(Class<M> model) {
    Dao<M, M, Object, String> dao = restore(model);
    dao.initTable();
    dao.verifyTable();
    return dao.iterateAll();
  }

  /** Returns a DAO on a copy of the model's table. Nothing of today's has set that table up. */
  private <M> Dao<M, M, Object, String> restore(Class<M> model) {
    String table = model.getSimpleName().toLowerCase(Locale.ROOT);
    String copy = TestDynamo.newTableName();
    if (backend == Backend.DYNAMODB) {
      String name = "{\"TableName\":\"";
      TestDynamo.standIn()
          .replay(
              linesOf("/0.2.0/dynamodb.txt").stream()
                  .filter(line -> line.contains(name + table))
                  .map(line -> line.replace(name + table, name + copy))
                  .toList());
      return new AbstractDynamoDao<>(model, model, TestDynamo.standInClient(), copy) {};
    }
    MongoDatabase database = TestMongo.database();
    for (String line : linesOf("/0.2.0/mongodb.jsonl")) {
      BsonDocument command = BsonDocument.parse(line);
      if (command.getString(command.getFirstKey()).getValue().equals(table)) {
        database.runCommand(command.append(command.getFirstKey(), new BsonString(copy)));
      }
    }
    return new AbstractMongoDao<>(model, model, database.getCollection(copy)) {};
  }

  private static List<String> taken(ThrowingCallable write) {
    return assertThatExceptionOfType(DataConflictException.class)
        .isThrownBy(write)
        .actual()
        .getFields();
  }
}
