package io.stardao.dynamodb;

import static io.stardao.dynamodb.Account.EMAIL;
import static io.stardao.dynamodb.Account.patch;
import static io.stardao.testing.Checks.errorsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.stardao.annotation.Id;
import io.stardao.annotation.SortKey;
import io.stardao.annotation.Unique;
import io.stardao.annotation.Updatable;
import io.stardao.annotation.Version;
import io.stardao.dao.Dao;
import io.stardao.dao.DaoContext;
import io.stardao.exception.DataBatchException;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataNotFoundException;
import io.stardao.exception.StaleVersionException;
import io.stardao.exception.TableSetupException;
import io.stardao.jackson.JsonHelper;
import io.stardao.testing.FaultProxy;
import io.stardao.testing.ProxiedDynamo;
import io.stardao.testing.TestDynamo;
import io.stardao.testing.Wire;
import io.stardao.update.ExpectedVersion;
import io.stardao.update.Update;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/**
 * How unique values are kept, and what happens when a rival writes between a read and its
 * transaction.
 */
class ClaimsTest {
  private static final String TRANSACT = "TransactWriteItems";
  @AutoClose private static final ProxiedDynamo DYNAMO = new ProxiedDynamo();

  private final FaultProxy proxy = DYNAMO.proxy();
  private final String table = TestDynamo.newTableName();
  private final AbstractDynamoDao<Account, Account, String, String> accounts =
      DYNAMO.dao(Account.class, table);

  /** It releases no claim, as a time to live does not. */
  private final Dao<Account.Unclaimed, Account.Unclaimed, String, String> behindTheBack =
      DYNAMO.dao(Account.Unclaimed.class, table);

  @BeforeEach
  void createAnn() {
    proxy.reset();
    accounts.initTable();
    accounts.create(new Account("ann", "a@x", "a", 1L, Map.of("k", "v")));
    proxy.reset();
  }

  private List<String> owners() {
    return DYNAMO.client().scan(scan -> scan.tableName(table + "_unique")).items().stream()
        .map(item -> item.get("ownerId"))
        .filter(Objects::nonNull)
        .map(AttributeValue::s)
        .toList();
  }

  private static void assertTaken(Runnable write, String field) {
    assertThat(
            assertThatExceptionOfType(DataConflictException.class)
                .isThrownBy(write::run)
                .actual()
                .getFields())
        .containsExactly(field);
  }

  @Test
  void onlyAWriteThatTakesOrReleasesAValueIsATransaction() {
    accounts.updateAndLoad("ann", patch("{settings:{k:'w'}}"));
    accounts.create(Account.of("none", null));
    assertThat(proxy.takeOperations()).containsExactly("UpdateItem", "PutItem");
    accounts.updateAndLoad("ann", patch("{email:'a@x'}"));
    assertThat(proxy.takeOperations()).containsExactly("GetItem", "UpdateItem");
    accounts.create(Account.of("bob", "b@x"));
    assertThat(proxy.takeOperations()).containsExactly(TRANSACT);
    accounts.updateAndLoad("bob", patch("{email:'c@x'}"));
    accounts.delete("bob");
    assertThat(proxy.takeOperations()).containsExactly("GetItem", TRANSACT, "GetItem", TRANSACT);
    assertThat(owners()).containsExactly("ann", "ann");
  }

  @Test
  void aLookUpIsTwoConsistentReadsWhateverTheSettings() {
    Dao<Account, Account, String, String> relaxed =
        new AbstractDynamoDao<>(
            Account.class,
            Account.class,
            DYNAMO.client(),
            table,
            DaoContext.builder().consistentReads(false).build()) {};
    relaxed.verifyTable();
    proxy.takeRequests();
    assertThat(relaxed.lookup(EMAIL, "a@x").load().id()).isEqualTo("ann");
    assertThat(proxy.takeRequests())
        .extracting(request -> request.operation() + " " + request.json().get("ConsistentRead"))
        .containsExactly("GetItem true", "GetItem true");
  }

  @Test
  void valuesLongerThanAKeyAreToldApartByTheirLastCharacter() {
    String prefix = "é".repeat(5000);
    accounts.create(Account.of("one", prefix + 1));
    accounts.create(Account.of("two", prefix + 2));
    assertTaken(() -> accounts.create(Account.of("three", prefix + 2)), "email");
    assertThat(accounts.lookup(EMAIL, prefix + 1).load().id()).isEqualTo("one");
  }

  @Test
  void aClaimDependsOnWhatAValueIsAndNotOnItsSpelling() {
    Function<String, String> number = text -> Claim.textOf(List.of(AttributeValue.fromN(text)));
    assertThat(List.of("100", "1E+2", "100.00", "0100")).extracting(number).containsOnly("N3:100");
    assertThat(List.of("0", "-0", "0.000")).extracting(number).containsOnly("N1:0");
    assertThat(Claim.textOf(List.of(AttributeValue.fromS("aS1:b"), AttributeValue.fromS("c"))))
        .isNotEqualTo(
            Claim.textOf(List.of(AttributeValue.fromS("a"), AttributeValue.fromS("bS1:c"))));
  }

  @Test
  void everyClaimOfARowThatIsGoneIsTakenOverWithOneCheckOfThatRow() {
    behindTheBack.delete("ann");
    assertThat(accounts.lookup(EMAIL, "a@x").loadOpt()).isEmpty();
    proxy.reset();
    accounts.create(new Account("bob", "a@x", "a", 1L, null));
    assertThat(DYNAMO.sent(TRANSACT).get(1).get("TransactItems").findValues("ConditionCheck"))
        .hasSize(1);
    assertThat(owners()).containsExactly("bob", "bob");
  }

  @Test
  void aRowThatComesBackWithItsKeyOwnsItsOldClaims() {
    behindTheBack.delete("ann");
    accounts.create(Account.of("ann", "a@x"));
    assertTaken(() -> accounts.create(Account.of("bob", "a@x")), "email");
  }

  @Test
  void aClaimWhoseRowHoldsAnotherValueIsTakenOver() {
    behindTheBack.update("ann", JsonHelper.update("{email:'other'}", Account.Unclaimed.class));
    assertThat(accounts.lookup(EMAIL, "a@x").loadOpt()).isEmpty();
    accounts.create(Account.of("bob", "a@x"));
    assertThat(accounts.lookup(EMAIL, "a@x").load().id()).isEqualTo("bob");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ann", "cy"})
  void aTakeOverFailsIfTheOwnerOrAThirdRowTakesTheValueFirst(String rival) {
    behindTheBack.delete("ann");
    proxy.before(
        TRANSACT, () -> proxy.before(TRANSACT, () -> accounts.create(Account.of(rival, "a@x"))));
    assertTaken(() -> accounts.create(Account.of("bob", "a@x")), "email");
    assertThat(accounts.streamAll()).extracting(Account::id).containsExactly(rival);
  }

  @Test
  void aTakeOverFailsIfTheOwnerIsRenamedBackFirst() {
    behindTheBack.update("ann", JsonHelper.update("{email:'other'}", Account.Unclaimed.class));
    proxy.before(
        TRANSACT,
        () -> proxy.before(TRANSACT, () -> accounts.update("ann", patch("{email:'a@x'}"))));
    assertTaken(() -> accounts.create(Account.of("bob", "a@x")), "email");
  }

  @Test
  void aRowDoesNotReleaseTheClaimOfAnother() {
    behindTheBack.createAll(
        List.of(Account.Unclaimed.of("twin", "a@x"), Account.Unclaimed.of("triplet", "a@x")));
    accounts.delete("twin");
    accounts.update("triplet", patch("{email:'t@x'}"));
    assertThat(accounts.lookup(EMAIL, "a@x").load().id()).isEqualTo("ann");
    assertThat(owners()).containsExactlyInAnyOrder("ann", "ann", "triplet");
  }

  @Test
  void aValueAndItsScopeThatChangeAtOnceAreClaimedAsThePairThatResults() {
    proxy.before(TRANSACT, () -> accounts.update("ann", patch("{org:2}")));
    accounts.update("ann", patch("{handle:'b'}"));
    assertTaken(() -> accounts.create(new Account("bob", null, "b", 2L, null)), "handle");
    assertThat(owners()).containsExactly("ann", "ann");
  }

  @Test
  void aValueThatSeemedUnchangedIsClaimedIfARivalChangedItMeanwhile() {
    proxy.before("UpdateItem", () -> accounts.update("ann", patch("{email:'b@x'}")));
    accounts.update("ann", patch("{email:'a@x'}"));
    assertTaken(() -> accounts.create(Account.of("bob", "a@x")), "email");
  }

  @Test
  void theRowThatIsReturnedIsTheOneOfThatVeryWrite() {
    proxy.before(TRANSACT, () -> accounts.update("ann", patch("{settings:{rival:'1'}}")));
    assertThat(accounts.updateAndLoad("ann", patch("{email:'b@x', settings:{k:null, own:'2'}}")))
        .isEqualTo(new Account("ann", "b@x", "a", 1L, Map.of("rival", "1", "own", "2")))
        .isEqualTo(accounts.load("ann"));
    proxy.before(TRANSACT, () -> accounts.update("ann", patch("{settings:null}")));
    assertThat(accounts.updateAndReturn("ann", patch("{email:'c@x'}")))
        .isEqualTo(new Account("ann", "b@x", "a", 1L, null));
    proxy.before(TRANSACT, () -> accounts.update("ann", patch("{settings:{last:'3'}}")));
    assertThat(accounts.deleteReturningRow("ann"))
        .contains(new Account("ann", "c@x", "a", 1L, Map.of("last", "3")));
  }

  @Test
  void aRenameThatMergesIntoAMissingParentCreatesIt() {
    accounts.create(Account.of("bob", "b@x"));
    assertThat(accounts.updateAndLoad("bob", patch("{email:'c@x', settings:{k:'v'}}")))
        .isEqualTo(new Account("bob", "c@x", null, null, Map.of("k", "v")));
  }

  @Test
  void aRowThatARivalDeletesFirstIsNotFoundAndNotReturned() {
    proxy.before(TRANSACT, () -> accounts.delete("ann"));
    assertThatExceptionOfType(DataNotFoundException.class)
        .isThrownBy(() -> accounts.update("ann", patch("{email:'b@x'}")));
    accounts.create(Account.of("bob", "b@x"));
    proxy.before(TRANSACT, () -> accounts.delete("bob"));
    assertThat(accounts.deleteReturningRow("bob")).isEmpty();
    assertThat(owners()).isEmpty();
  }

  @Test
  void deleteAllSparesARowThatWasRenamedMeanwhile() {
    proxy.before(TRANSACT, () -> accounts.update("ann", patch("{email:'b@x'}")));
    assertThat(accounts.lookup(EMAIL, "a@x").deleteAll()).isZero();
    assertThat(accounts.load("ann").email()).isEqualTo("b@x");
  }

  record Seat(
      @Id String hall,
      @SortKey int number,
      @Updatable @Unique(within = "hall") String guest,
      @Updatable List<String> notes,
      @Version long version) {
    record Key(String hall, int number) {}
  }

  @Test
  void aVersionedRowWithATwoPartKeyOwnsItsClaimByBothParts() {
    Dao<Seat, Seat, Seat.Key, String> seats = DYNAMO.dao(Seat.class, TestDynamo.newTableName());
    Seat.Key first = new Seat.Key("a", 1);
    Update<Seat> toCy = JsonHelper.update("{guest:'cy'}", Seat.class);
    seats.initTable();
    seats.createAll(
        List.of(new Seat("a", 1, "ann", List.of("x"), 0), new Seat("b", 1, "ann", List.of(), 0)));
    assertTaken(() -> seats.create(new Seat("a", 2, "ann", List.of(), 0)), "guest");
    proxy.before(
        TRANSACT, () -> seats.update(first, JsonHelper.update("{notes:['y']}", Seat.class)));
    assertThatExceptionOfType(StaleVersionException.class)
        .isThrownBy(() -> seats.update(first, toCy.expecting(ExpectedVersion.of(1))));
    assertThatExceptionOfType(StaleVersionException.class).isThrownBy(() -> seats.delete(first, 1));
    proxy.before(
        TRANSACT, () -> seats.update(first, JsonHelper.update("{notes:['z']}", Seat.class)));
    assertThat(seats.updateAndLoad(first, toCy))
        .isEqualTo(new Seat("a", 1, "cy", List.of("z"), 4))
        .isEqualTo(seats.load(first));
  }

  @Test
  void aRenameThatMakesTheRowTooLargeIsRefusedAndKeepsTheOldClaim() {
    accounts.update("ann", patch("{settings:{k:'" + "x".repeat(300_000) + "'}}"));
    assertThat(
            errorsOf(() -> accounts.update("ann", patch("{email:'" + "y".repeat(200_000) + "'}"))))
        .containsExactly("The row is larger than DynamoDB's limit of 400 KB for an item");
    assertThat(accounts.lookup(EMAIL, "a@x").count()).isOne();
  }

  @Test
  void aBatchGivesEachValueToTheFirstRowThatCanHaveIt() {
    DataBatchException partly =
        catchThrowableOfType(
            DataBatchException.class,
            () ->
                accounts.createAll(
                    List.of(
                        new Account("b", "a@x", "h", 1L, null),
                        new Account("c", "c@x", "h", 1L, null),
                        Account.of("d", "c@x"),
                        Account.of("e", null))));
    assertThat(partly.getStored()).containsOnlyKeys(1, 3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SET email = :v",
        "set settings.k = if_not_exists(settings.k, :v),#e=:v",
        "SET settings.k = :v REMOVE nick",
        "ADD org :v",
        "SET settings.k = :v\nremove\tsettings.j , #e"
      })
  void aNativeUpdateOfAUniqueValueOrItsScopeIsRefusedUnsent(String expression) {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                accounts.updateNative(
                    "ann",
                    update ->
                        update
                            .updateExpression(expression)
                            .expressionAttributeNames(Map.of("#e", "email"))))
        .withMessageContaining("@Unique");
    assertThat(proxy.takeOperations()).isEmpty();
  }

  @Test
  void aNativeUpdateMayReadAUniqueValueAndWriteANestedNamesake() {
    Account updated =
        accounts.updateNative(
            "ann",
            update ->
                update
                    .updateExpression(
                        "SET settings.email = if_not_exists(nick, email), settings.nick = email")
                    .conditionExpression("attribute_exists(email)"));
    assertThat(updated.settings()).containsEntry("email", "a").containsEntry("nick", "a@x");
  }

  @Test
  void aTransactionKeepsItsTokenForAsLongAsItMayHaveBeenApplied() {
    proxy.answer(TRANSACT, ProxiedDynamo.cancelled("None", "TransactionConflict", "None"));
    proxy.dropReply(TRANSACT);
    proxy.answer(
        TRANSACT,
        Wire.dynamoError("TransactionInProgressException", "running"),
        ProxiedDynamo.cancelled("ThrottlingError", "None", "None"));
    assertThat(accounts.updateAndReturn("ann", patch("{email:'b@x'}")).email()).isEqualTo("a@x");
    List<String> tokens =
        DYNAMO.sent(TRANSACT).stream()
            .map(request -> request.get("ClientRequestToken").asString())
            .toList();
    assertThat(tokens).hasSize(5);
    assertThat(tokens.subList(1, 5)).containsOnly(tokens.get(1)).doesNotContain(tokens.get(0));
  }

  @Test
  void aDuplicateWhoseReplyIsLostIsStillADuplicate() {
    proxy.dropReply(TRANSACT);
    assertTaken(() -> accounts.create(Account.of("bob", "a@x")), "email");
  }

  @Test
  void droppingTheTableDropsItsClaimsButNoNamesakeWithAnotherKey() {
    accounts.dropTable();
    assertThat(DynamoTable.describe(DYNAMO.client(), table + "_unique")).isNull();
    Dao<Account.Unclaimed, Account.Unclaimed, String, String> namesake =
        DYNAMO.dao(Account.Unclaimed.class, table + "_unique");
    namesake.initTable();
    assertThatExceptionOfType(TableSetupException.class)
        .isThrownBy(accounts::dropTable)
        .withMessageContaining("its key is");
    namesake.verifyTable();
  }
}
