package io.stardao.dao;

import static io.stardao.testing.Checks.concurrently;
import static io.stardao.testing.Checks.errorsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stardao.annotation.Updatable;
import io.stardao.annotation.Version;
import io.stardao.dao.RuledModels.Bounds;
import io.stardao.dao.RuledModels.Budget;
import io.stardao.dao.RuledModels.Holder;
import io.stardao.dao.RuledModels.Share;
import io.stardao.dao.RuledModels.Stock;
import io.stardao.dao.RuledModels.Window;
import io.stardao.dynamodb.AbstractDynamoDao;
import io.stardao.exception.DataNotFoundException;
import io.stardao.exception.DataValidationException;
import io.stardao.exception.StaleVersionException;
import io.stardao.jackson.JsonHelper;
import io.stardao.model.FieldRef;
import io.stardao.mongodb.AbstractMongoDao;
import io.stardao.testing.Backend;
import io.stardao.testing.RawTable;
import io.stardao.testing.TestDynamo;
import io.stardao.testing.TestMongo;
import io.stardao.update.ExpectedVersion;
import io.stardao.update.Update;
import io.stardao.validation.DefaultValidator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A write builds the row that it leads to, where the model has rules that only that shows. */
class WholeRowTest {
  /** {@link Stock} without its rules, to see and to damage what is stored. */
  record RawStock(
      String id,
      String name,
      Integer count,
      String note,
      String ticket,
      Map<String, Object> bounds) {}

  private static <M, P> M patch(Dao<M, P, String, String> dao, String json) {
    return dao.updateAndLoad("a", JsonHelper.update(json, dao.getPartialClass()));
  }

  private static <M, P> Dao<M, P, String, String> holding(
      Backend backend, Class<M> model, Class<P> partial, String json) {
    Dao<M, P, String, String> dao = backend.dao(model, partial);
    dao.create(JsonHelper.object(json, partial));
    return dao;
  }

  private static Dao<Stock, PartialStock, String, String> stock(Backend backend) {
    return holding(
        backend,
        Stock.class,
        PartialStock.class,
        "{id:'a', name:'ab', count:1, bounds:{low:1, high:2}}");
  }

  private static Dao<RawStock, RawStock, String, String> raw(
      Dao<Stock, PartialStock, String, String> dao) {
    if (dao instanceof AbstractMongoDao<?, ?, ?, ?> mongo) {
      return new AbstractMongoDao<>(
          RawStock.class,
          RawStock.class,
          TestMongo.database().getCollection(mongo.getCollectionName())) {};
    }
    String table = ((AbstractDynamoDao<?, ?, ?, ?>) dao).getTableName();
    return new AbstractDynamoDao<>(RawStock.class, RawStock.class, TestDynamo.client(), table) {};
  }

  @ParameterizedTest
  @EnumSource(Backend.class)
  void whatAConstructorRefusesIsA400FromJsonOrFromCode(Backend backend) {
    var dao = stock(backend);
    Stock before = dao.load("a");

    assertThat(errorsOf(() -> patch(dao, "{count:-1}")))
        .containsExactly("The row is not valid: count is -1");
    assertThat(errorsOf(() -> dao.update("a", Update.set(PartialStock.COUNT, -2))))
        .containsExactly("The row is not valid: count is -2");
    assertThat(errorsOf(() -> patch(dao, "{bounds:{low:5}}")))
        .containsExactly("bounds is not valid: 5 is above 2");
    assertThat(dao.load("a")).isEqualTo(before);
  }

  @ParameterizedTest
  @EnumSource(Backend.class)
  void soItIsAtAnyDepthOfAPlainModel(Backend backend) {
    var dao =
        holding(
            backend,
            Holder.class,
            PartialHolder.class,
            "{id:'a', split:{a:5, b:5}, byName:{k:{low:1, high:2}}}");

    assertThat(errorsOf(() -> patch(dao, "{byName:{k:{high:0}}}")))
        .containsExactly("byName[k] is not valid: 1 is above 0");
    assertThat(errorsOf(() -> patch(dao, "{split:{a:6}}")))
        .containsExactly("split must add up to at most 10");
    assertThat(patch(dao, "{byName:{k:{high:9}}}").byName())
        .contains(Map.of("k", new Bounds(1, 9, Optional.empty())));
  }

  @ParameterizedTest
  @EnumSource(Backend.class)
  void classLevelConstraintsHoldForWhatCameFromJson(Backend backend) {
    var dao = holding(backend, Budget.class, PartialBudget.class, "{id:'a', a:5, b:5}");

    assertThat(errorsOf(() -> patch(dao, "{a:7}")))
        .containsExactly("must add up to at most 10", "lucky must not be 7");
    assertThat(errorsOf(() -> dao.createFrom(JsonHelper.create("{a:6, b:6}", PartialBudget.class))))
        .containsExactly("must add up to at most 10");
    assertThat(
            errorsOf(
                () ->
                    dao.createAllFrom(
                        List.of(
                            JsonHelper.create("{a:1, b:1}", PartialBudget.class),
                            JsonHelper.create("{a:7, b:0}", PartialBudget.class)))))
        .containsExactly("[1].lucky must not be 7");
    assertThat(
            errorsOf(
                () ->
                    DefaultValidator.validateCreate(
                        PartialBudget.builder().a(6).b(6).build(), dao)))
        .containsExactly("must add up to at most 10");
    assertThat(dao.streamAll()).singleElement().extracting(Budget::version).isEqualTo(1L);
    assertThat(dao.updateAndLoad("a", Update.set(PartialBudget.A, 9)).a()).isEqualTo(9);
    assertThat(dao.create(PartialBudget.builder().a(9).b(9).build()).b()).isEqualTo(9);
  }

  @ParameterizedTest
  @EnumSource(Backend.class)
  void aStoredHashIsNotHeldToTheConstraintsOfWhatWasSent(Backend backend) {
    var dao = holding(backend, Budget.class, PartialBudget.class, "{id:'a', a:1, b:1}");

    dao.update(
        "a",
        JsonHelper.update("{secret:'pin'}", PartialBudget.class)
            .map(PartialBudget.SECRET, pin -> "hash of " + pin));

    assertThat(patch(dao, "{a:2}").secret()).contains("hash of pin");
  }

  @ParameterizedTest
  @EnumSource(names = {"MONGODB", "DYNAMODB"})
  void whatTheConstructorMadeOfAValueIsStoredIfThatIsItsLastWord(Backend backend) {
    var dao = stock(backend);

    dao.create(
        JsonHelper.object(
            "{id:'B', name:'AB', count:1, note:' ', ticket:'1'}", PartialStock.class));
    patch(dao, "{name:' CD ', ticket:'2', bounds:{unit:'KG'}}");

    assertThat(raw(dao).load("B")).isEqualTo(new RawStock("B", "ab", 1, null, "1", null));
    assertThat(raw(dao).load("a"))
        .isEqualTo(
            new RawStock("a", "cd", 1, null, "2", Map.of("low", 1, "high", 2, "unit", "kg")));
    assertThat(errorsOf(() -> patch(dao, "{name:'x '}")))
        .containsExactly("name size must be between 2 and 2147483647");
  }

  @ParameterizedTest
  @EnumSource(names = {"MONGODB", "DYNAMODB"})
  void aRowThatDoesNotLoadCanBePatchedButNotBrokenAnew(Backend backend) {
    var dao = stock(backend);
    raw(dao)
        .update(
            "a",
            Update.of(
                new RawStock(null, "reserved", null, null, null, Map.of("low", 9, "high", 2)),
                List.of("name", "bounds")));

    dao.update("a", JsonHelper.update("{note:'n', bounds:{high:3}}", PartialStock.class));

    assertThat(errorsOf(() -> patch(dao, "{count:-1}")))
        .containsExactly("The row is not valid: count is -1");
    assertThat(patch(dao, "{name:'free', bounds:{low:3}}"))
        .isEqualTo(
            new Stock(
                "a",
                "free",
                1,
                Optional.of("n"),
                Optional.empty(),
                Optional.of(new Bounds(3, 3, Optional.empty()))));
  }

  @ParameterizedTest
  @EnumSource(Backend.class)
  void onlyANewViolationOfAConstraintIsRefused(Backend backend) {
    var dao =
        holding(backend, Budget.class, PartialBudget.class, "{id:'a', a:9, b:9, split:{a:9, b:9}}");

    assertThat(patch(dao, "{b:8, split:{a:8}}").b()).isEqualTo(8);
    assertThat(errorsOf(() -> patch(dao, "{a:7}"))).containsExactly("lucky must not be 7");
  }

  @ParameterizedTest
  @EnumSource(Backend.class)
  void existenceAndVersionComeBeforeTheRulesOfTheRow(Backend backend) {
    var dao = holding(backend, Window.class, PartialWindow.class, "{id:'a', a:5, b:5}");
    Update<PartialWindow> tooMuch = JsonHelper.update("{a:6}", PartialWindow.class);

    assertThatThrownBy(() -> dao.update("none", tooMuch)).isInstanceOf(DataNotFoundException.class);
    assertThatThrownBy(() -> dao.update("a", tooMuch.expecting(ExpectedVersion.of(9))))
        .isInstanceOf(StaleVersionException.class);
  }

  record Copied(String id, @Updatable List<@Nullable String> tags, String name) {
    Copied {
      tags = List.copyOf(tags);
      Objects.requireNonNull(name);
    }
  }

  @ParameterizedTest
  @EnumSource(Backend.class)
  void aPlainConstructorsRefusalOfNullIsA400Too(Backend backend) {
    var dao = holding(backend, Copied.class, Copied.class, "{id:'a', tags:[], name:'n'}");

    assertThat(errorsOf(() -> patch(dao, "{tags:[null]}"))).containsExactly("The row is not valid");
    assertThat(
            errorsOf(
                () ->
                    dao.update("a", Update.unset(FieldRef.of(Copied.class, "name", String.class)))))
        .containsExactly("The row is not valid");
    assertThat(dao.load("a")).isEqualTo(new Copied("a", List.of(), "n"));
  }

  @ParameterizedTest
  @EnumSource(Backend.class)
  void twoPatchesThatAreEachValidNeverCombineIntoARowThatIsNot(Backend backend) {
    race(holding(backend, Share.class, PartialShare.class, "{id:'a', a:0, b:0}"), "%s");
    race(holding(backend, Window.class, PartialWindow.class, "{id:'a', a:0, b:0}"), "%s");
    race(holding(backend, Holder.class, PartialHolder.class, "{id:'a'}"), "{split:%s}");
  }

  private static <M, P> void race(Dao<M, P, String, String> dao, String at) {
    for (int round = 0; round < 30; round++) {
      patch(dao, at.formatted("{a:0, b:0}"));
      List<Update<P>> patches =
          Stream.of("{a:6}", "{b:6}")
              .map(json -> JsonHelper.update(at.formatted(json), dao.getPartialClass()))
              .toList();

      List<Object> results = concurrently(2, i -> dao.updateAndLoad("a", patches.get(i)));

      assertThat(results).filteredOn(DataValidationException.class::isInstance).hasSize(1);
      assertThat(results)
          .filteredOn(dao.getModelClass()::isInstance)
          .containsExactly(dao.load("a"));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MONGODB", "DYNAMODB"})
  void aNullVersionIsUpdatedToOne(Backend backend) {
    for (ExpectedVersion expected : List.of(ExpectedVersion.none(), ExpectedVersion.of(0))) {
      RawTable<Plain, Plain, String> table = RawTable.on(backend, Plain.class, Plain.class);
      table.put(
          backend == Backend.MONGODB
              ? "{_id:'a', version:null}"
              : "{id:{S:'a'}, version:{NULL:true}}");

      assertThat(
              table
                  .dao()
                  .updateAndLoad(
                      "a", JsonHelper.update("{name:'n'}", Plain.class).expecting(expected)))
          .isEqualTo(new Plain("a", "n", 1));
    }
  }

  record Plain(String id, @Updatable String name, @Version long version) {}
}
