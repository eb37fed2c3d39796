package io.stardao.dao;

import static io.stardao.testing.Checks.concurrently;
import static org.assertj.core.api.Assertions.assertThat;

import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Updatable;
import io.stardao.annotation.Version;
import io.stardao.dynamodb.AbstractDynamoDao;
import io.stardao.jackson.JsonHelper;
import io.stardao.mongodb.AbstractMongoDao;
import io.stardao.testing.Backend;
import io.stardao.testing.Checks;
import io.stardao.testing.ProxiedDynamo;
import io.stardao.testing.ProxiedMongo;
import io.stardao.testing.TestDynamo;
import io.stardao.testing.Wire;
import io.stardao.update.Update;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;

/** What a write costs, counted on the wire. */
class RequestCountTest {
  private static final ProxiedMongo MONGO = new ProxiedMongo();
  private static final ProxiedDynamo DYNAMO = new ProxiedDynamo();

  @AfterAll
  static void close() {
    MONGO.close();
    DYNAMO.close();
  }

  private static <M, P, K> Dao<M, P, K, String> holding(
      Backend backend, Class<M> model, Class<P> partial, String json) {
    Dao<M, P, K, String> dao =
        backend == Backend.MONGODB
            ? new AbstractMongoDao<>(model, partial, MONGO.newCollection()) {}
            : new AbstractDynamoDao<>(
                model, partial, DYNAMO.client(), TestDynamo.newTableName()) {};
    dao.initTable();
    dao.create(JsonHelper.object(json, partial));
    sent(backend);
    return dao;
  }

  /** Returns the requests since the last call, as "write" or "read". */
  private static List<String> sent(Backend backend) {
    return (backend == Backend.MONGODB ? MONGO.proxy() : DYNAMO.proxy())
        .takeOperations().stream()
            .filter(name -> !name.equalsIgnoreCase("isMaster") && !name.equals("hello"))
            .map(
                name ->
                    Set.of("update", "findAndModify", "UpdateItem").contains(name)
                        ? "write"
                        : "read")
            .toList();
  }

  @ParameterizedTest
  @EnumSource(names = {"MONGODB", "DYNAMODB"})
  void eachSuccessfulDecrementIsOneRequest(Backend backend) {
    var dao = holding(backend, Item.class, PartialItem.class, "{id:'a', stock:25}");
    concurrently(40, i -> dao.updateAndLoad("a", Update.increment(PartialItem.STOCK, -1)));

    // On MongoDB each of the 15 failures asks why, with an update that changes nothing.
    assertThat(
            sent(backend).stream()
                .collect(Collectors.groupingBy(kind -> kind, Collectors.counting())))
        .isEqualTo(Map.of("write", backend == Backend.MONGODB ? 55L : 40L));
  }

  @ParameterizedTest
  @EnumSource(names = {"MONGODB", "DYNAMODB"})
  void conditionsAndOperationsJoinAClientsPatchInOneWrite(Backend backend) {
    var dao =
        holding(
            backend,
            Item.class,
            PartialItem.class,
            "{id:'a', stock:1, owner:'ann', price:1, roles:['a']}");
    dao.updateAndLoad(
        "a",
        JsonHelper.update("{name:'n'}", PartialItem.class)
            .and(Update.increment(PartialItem.VIEWS, 1))
            .and(Update.increment(PartialItem.STARS, 1))
            .and(Update.increment(PartialItem.HUGE, 1))
            .and(Update.increment(PartialItem.PRICE, new BigDecimal("0.25")))
            .and(Update.addTo(PartialItem.TAGS, "t"))
            .and(Update.addTo(PartialItem.ROLES, "b"))
            .onlyIf(PartialItem.OWNER, "ann")
            .onlyIfAbsent(PartialItem.NAME));

    assertThat(sent(backend)).containsExactly("write");
  }

  @Test
  void aSumThatDynamoDbRefusesIsA400AndNotSentAgain() {
    var dao = holding(Backend.DYNAMODB, Item.class, PartialItem.class, "{id:'a', stock:1}");
    DYNAMO
        .proxy()
        .answer(
            "UpdateItem",
            Wire.dynamoError(
                "ValidationException",
                "Attempting to store more than 38 significant digits in a Number"));

    assertThat(Checks.errorsOf(() -> dao.update("a", Update.increment(PartialItem.PRICE, 1))))
        .containsExactly("A sum is beyond DynamoDB's limit of 38 digits");
    assertThat(sent(Backend.DYNAMODB)).containsExactly("write");
  }

  record Copying(String id, @Updatable @Size(max = 9) String name, @Updatable List<String> tags) {
    Copying {
      Objects.requireNonNull(name);
      tags = List.copyOf(tags);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MONGODB", "DYNAMODB"})
  void aFlatPatchOfAPlainModelIsOneWriteAndNoRead(Backend backend) {
    var dao = holding(backend, Copying.class, Copying.class, "{id:'a', name:'n', tags:[]}");
    dao.updateAndLoad("a", JsonHelper.update("{name:'m', tags:['t']}", Copying.class));
    assertThat(sent(backend)).containsExactly("write");

    for (Arguments kind : ModelKindsTest.kinds()) {
      patchFlat(backend, (Class<?>) kind.get()[0], (Class<?>) kind.get()[1]);
      assertThat(sent(backend)).as("%s", kind.get()).containsExactly("write");
    }
  }

  private static <M, P> void patchFlat(Backend backend, Class<M> model, Class<P> partial) {
    RequestCountTest.<M, P, Long>holding(backend, model, partial, "{id:1, name:'n', active:true}")
        .updateAndLoad(
            1L, JsonHelper.update("{name:'m', 'first-name':null, active:false}", partial));
  }

  @ParameterizedTest
  @EnumSource(names = {"MONGODB", "DYNAMODB"})
  void aModelWithRulesReadsOnce(Backend backend) {
    var dao = holding(backend, RuledModels.Window.class, PartialWindow.class, "{id:'a', a:1, b:1}");
    dao.updateAndLoad("a", JsonHelper.update("{a:2}", PartialWindow.class));

    assertThat(sent(backend)).containsExactly("read", "write");
  }

  @AutoPartial
  record Trimmed(String id, @Updatable String name, int stock, @Version long version) {
    Trimmed {
      name = name.trim();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MONGODB", "DYNAMODB"})
  void aPropertyThatNoRuleReadsIsWrittenInOneRequest(Backend backend) {
    var dao = holding(backend, Trimmed.class, PartialTrimmed.class, "{id:'a', name:'n', stock:0}");

    concurrently(
        16,
        thread -> {
          for (int i = 0; i < 4; i++) {
            dao.update("a", Update.increment(PartialTrimmed.STOCK, 1));
          }
          return thread;
        });

    assertThat(sent(backend)).hasSize(64).containsOnly("write");
    assertThat(dao.load("a").stock()).isEqualTo(64);
  }

  @ParameterizedTest
  @EnumSource(names = {"MONGODB", "DYNAMODB"})
  void modifyReadsOnceAndWritesOnceBesideARule(Backend backend) {
    var dao = holding(backend, Trimmed.class, PartialTrimmed.class, "{id:'a', name:'n', stock:0}");

    dao.modify("a", row -> Update.set(PartialTrimmed.NAME, row.name() + "o "));

    assertThat(sent(backend)).containsExactly("read", "write");
  }

  @AutoPartial
  record Excerpt(String id, @Updatable int from, int to, @Updatable String text) {
    Excerpt {
      if (from > to) {
        throw new IllegalArgumentException("from is after to");
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MONGODB", "DYNAMODB"})
  void aWriteIsConditionalOnlyOnWhatTheRuleReads(Backend backend) {
    int size = backend == Backend.MONGODB ? 9_000_000 : 300_000;
    var dao =
        holding(backend, Excerpt.class, PartialExcerpt.class, "{id:'a', from:1, to:3, text:''}");
    dao.update("a", Update.set(PartialExcerpt.TEXT, "x".repeat(size)));
    sent(backend);

    dao.update("a", Update.set(PartialExcerpt.FROM, 2));

    assertThat((backend == Backend.MONGODB ? MONGO.proxy() : DYNAMO.proxy()).takeRequests())
        .hasSize(2)
        .allSatisfy(request -> assertThat(request.body().length()).isLessThan(1000));
    Update<PartialExcerpt> both =
        Update.set(PartialExcerpt.FROM, 3).and(Update.set(PartialExcerpt.TEXT, "y".repeat(size)));
    assertThat(dao.updateAndLoad("a", both).text().charAt(0)).isEqualTo('y');
  }
}
