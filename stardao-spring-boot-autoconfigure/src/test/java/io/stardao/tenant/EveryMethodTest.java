package io.stardao.tenant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.stardao.dao.Dao;
import io.stardao.dao.DaoContext;
import io.stardao.dao.internal.Store;
import io.stardao.dao.internal.tenant.TenantStore;
import io.stardao.dynamodb.AbstractDynamoDao;
import io.stardao.memory.InMemoryDao;
import io.stardao.mongodb.AbstractMongoDao;
import io.stardao.testing.Backend;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * Calls every method of the three base classes on two tables, of which only one holds another
 * tenant's rows. The tenant must not be able to tell which.
 */
class EveryMethodTest {
  /** These read and write no row. A new method is tested, unless it is added here. */
  private static final Set<String> WITHOUT_ROWS =
      Set.of(
          """
          engine extendContext openStore setDefaultContext getContext generateId storedName getModelClass
          getPartialClass getFieldData updateOf initTable verifyTable getCollection
          getCollectionName getIndexes getModelMapper getPartialMapper getClient getTableName
          getKeySchema getAttributeDefinitions getGlobalSecondaryIndexes toStorageValue toPrimaryKey
          """
              .split("\\s+"));

  /** These cannot keep to a tenant. */
  private static final Set<String> ONLY_ACROSS =
      Set.of(
          "dropTable",
          "dropAndInitTable",
          "findWithSkipLimitPagination",
          "findWithRangedPagination");

  private static final List<Ticket> OWN =
      Stream.of(Ticket.of("a1", 1), Ticket.of("a2", 3)).map(row -> row.naming("acme")).toList();
  private static final List<Ticket> THEIRS =
      Stream.of(
              new Ticket(DaoCalls.THEIR_ID, null, 1L, "code-g1", "secret", 5, null),
              Ticket.of("g2", 2),
              Ticket.of("g3", 4),
              Ticket.of("0", 0))
          .map(row -> row.naming(DaoCalls.OTHER))
          .toList();

  private final AtomicInteger asked = new AtomicInteger();
  private @Nullable String provided;
  private final DaoContext context =
      DaoContext.builder()
          .tenantProvider(
              () -> {
                asked.incrementAndGet();
                return Optional.ofNullable(provided);
              })
          .build();

  @TestFactory
  Stream<DynamicTest> inMemory() {
    return testsOf(Backend.MEMORY, InMemoryDao.class);
  }

  @TestFactory
  Stream<DynamicTest> onMongoDb() {
    return testsOf(Backend.MONGODB, AbstractMongoDao.class);
  }

  @TestFactory
  Stream<DynamicTest> onDynamoDb() {
    return testsOf(Backend.DYNAMODB, AbstractDynamoDao.class);
  }

  /** A default method of the interface could reach past the scope, or past the store below. */
  @Test
  void theScopeDecidesEveryOperationOfAStore() {
    assertThat(TenantStore.class.getMethods())
        .noneMatch(method -> method.getDeclaringClass() == Store.class);
  }

  private Stream<DynamicTest> testsOf(Backend backend, Class<?> base) {
    Table alone = new Table(backend.dao(Ticket.class, Ticket.class, context), OWN);
    Table shared =
        new Table(
            backend.dao(Ticket.class, Ticket.class, context),
            Stream.concat(OWN.stream(), THEIRS.stream()).toList());
    return DaoCalls.methodsOf(base).stream()
        .filter(method -> !WITHOUT_ROWS.contains(method.getName()))
        .map(method -> dynamicTest(nameOf(method), () -> check(method, alone, shared)));
  }

  private void check(Method method, Table alone, Table shared) {
    List<List<Object>> cases = DaoCalls.casesOf(method);
    provided = null;
    assertThat(shared.call(method, cases.get(0)))
        .as("with no tenant")
        .asString()
        .contains("IllegalStateException", "Tenants.callAcross");

    provided = "acme";
    for (List<Object> arguments : cases) {
      Object expected = alone.call(method, arguments);
      asked.set(0);
      Object outcome = shared.call(method, arguments);
      assertThat(outcome).as("%s", arguments).isEqualTo(expected);
      if (ONLY_ACROSS.contains(method.getName())) {
        assertThat(outcome).asString().contains("cannot be limited to one tenant's rows");
      } else {
        // The argument of updateAll is a look-up, which is a call of its own.
        assertThat(asked)
            .as("questions to the provider")
            .hasValue(method.getName().equals("updateAll") ? 2 : 1);
      }
      assertThat(shared.rows())
          .as("%s", arguments)
          .containsAll(
              shared.stored.stream().filter(row -> row.tenant().equals(DaoCalls.OTHER)).toList());
      alone.reset();
      shared.reset();
    }

    if (!method.getName().startsWith("drop")) {
      assertThat(
              cases.stream()
                  .anyMatch(arguments -> reachesTheirRows(method, arguments, alone, shared)))
          .as("a case that, without the scope, would reach another tenant's row")
          .isTrue();
    }
  }

  private static boolean reachesTheirRows(
      Method method, List<Object> arguments, Table alone, Table shared) {
    boolean differs =
        Tenants.callAcross(
            () -> !alone.call(method, arguments).equals(shared.call(method, arguments)));
    alone.reset();
    return shared.reset() || differs;
  }

  private static String nameOf(Method method) {
    return method.getName()
        + Arrays.stream(method.getParameterTypes()).map(Class::getSimpleName).toList();
  }

  private static final class Table {
    private final Dao<Ticket, Ticket, String, String> dao;
    private final List<Ticket> stored;

    Table(Dao<Ticket, Ticket, String, String> dao, List<Ticket> rows) {
      this.dao = dao;
      Tenants.runAcross(() -> dao.createAll(rows));
      this.stored = rows();
    }

    Object call(Method method, List<Object> arguments) {
      return DaoCalls.outcomeOf(dao, method, arguments);
    }

    List<Ticket> rows() {
      return Tenants.callAcross(
          () -> dao.streamAll().sorted(Comparator.comparing(Ticket::id)).toList());
    }

    /** Returns true if anything had changed. */
    boolean reset() {
      List<Ticket> now = rows();
      Tenants.runAcross(
          () -> {
            now.stream().filter(row -> !stored.contains(row)).forEach(row -> dao.delete(row.id()));
            stored.stream().filter(row -> !now.contains(row)).forEach(dao::create);
          });
      return !now.equals(stored);
    }
  }
}
