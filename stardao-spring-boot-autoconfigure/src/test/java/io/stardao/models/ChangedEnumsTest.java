package io.stardao.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonEnumDefaultValue;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonValue;
import io.stardao.annotation.Updatable;
import io.stardao.dao.Dao;
import io.stardao.exception.DataMappingException;
import io.stardao.jackson.JsonHelper;
import io.stardao.model.FieldRef;
import io.stardao.models.ValueTypes.Coded;
import io.stardao.testing.Backend;
import io.stardao.testing.RawTable;
import io.stardao.update.Update;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Rows that an earlier version of the model wrote. */
@ParameterizedClass
@EnumSource(names = {"MONGODB", "DYNAMODB"})
record ChangedEnumsTest(Backend backend) {
  enum Plan {
    @JsonAlias({"FREE", "TRIAL"})
    BASIC,
    @JsonEnumDefaultValue
    UNKNOWN
  }

  enum Size {
    @JsonAlias("s")
    SMALL,
    @JsonEnumDefaultValue
    OTHER;

    @JsonValue
    String code() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  enum Closed {
    ONLY
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  @JsonSubTypes(@JsonSubTypes.Type(value = Offer.class, name = "offer"))
  interface Deal {}

  record Offer(Plan plan) implements Deal {}

  record Row(
      String id,
      Plan plan,
      List<Plan> plans,
      Map<Plan, String> byPlan,
      Map<Locale, Plan> byLocale,
      Deal deal,
      Size size,
      @Updatable Map<Coded, String> byCode,
      Closed closed) {}

  /** Stores these members, which are strings, lists and objects, and returns the DAO. */
  private Dao<Row, Row, String, String> holding(String members) {
    RawTable<Row, Row, String> table = RawTable.on(backend, Row.class, Row.class);
    table.put(row(members));
    return table.dao();
  }

  private String row(String members) {
    return backend == Backend.MONGODB
        ? "{_id:'a', " + members + "}"
        : typed(JsonHelper.object("{id:'a', " + members + "}", JsonNode.class)).get("M").toString();
  }

  private static JsonNode typed(JsonNode plain) {
    ObjectNode typed = Judges.JACKSON.createObjectNode();
    if (plain.isObject()) {
      ObjectNode members = typed.putObject("M");
      plain.forEachEntry((name, value) -> members.set(name, typed(value)));
    } else if (plain.isArray()) {
      typed.putArray("L").addAll(plain.valueStream().map(ChangedEnumsTest::typed).toList());
    } else {
      typed.set("S", plain);
    }
    return typed;
  }

  record Bought(String id, List<Plan> inOrder, Set<Plan> distinct) {}

  @Test
  void addToAndRemoveFromLeaveTheOtherElementsAsStored() {
    RawTable<Bought, Bought, String> table = RawTable.on(backend, Bought.class, Bought.class);
    table.put(row("inOrder:['GOLD', 'FREE', 'LEAD'], distinct:['GOLD', 'LEAD', 'BASIC']"));
    FieldRef<Bought, List<Plan>> inOrder =
        FieldRef.of(Bought.class, "inOrder", new TypeReference<>() {});
    FieldRef<Bought, Set<Plan>> distinct =
        FieldRef.of(Bought.class, "distinct", new TypeReference<>() {});

    table
        .dao()
        .update(
            "a",
            Update.removeFrom(inOrder, Plan.BASIC)
                .and(Update.addTo(inOrder, Plan.BASIC))
                .and(Update.removeFrom(distinct, Plan.BASIC)));

    assertThat(table.stored())
        .isEqualTo(table.parse(row("inOrder:['GOLD', 'LEAD', 'FREE'], distinct:['GOLD', 'LEAD']")));
  }

  @ParameterizedTest
  @CsvSource({"FREE, BASIC", "TRIAL, BASIC", "GOLD, UNKNOWN"})
  void aRenamedOrDroppedConstantLoadsWhereverItStands(String stored, Plan plan) {
    Dao<Row, Row, String, String> dao =
        holding(
            "plan:'X', plans:['X'], byPlan:{X:'v'}, byLocale:{de:'X'}, deal:{kind:'offer', plan:'X'}"
                .replace("X", stored));
    Row expected =
        new Row(
            "a",
            plan,
            List.of(plan),
            Map.of(plan, "v"),
            Map.of(Locale.GERMAN, plan),
            new Offer(plan),
            null,
            null,
            null);

    assertThat(dao.load("a")).isEqualTo(expected);
    assertThat(dao.list(null, 10).getData()).containsExactly(expected);
  }

  @Test
  void soDoesOneOfAnEnumWithAJsonValue() {
    assertThat(holding("size:'s'").load("a").size()).isEqualTo(Size.SMALL);
    assertThat(holding("size:'huge'").load("a").size()).isEqualTo(Size.OTHER);
  }

  @Test
  void aMapKeyLoadsFromTheConstantsNameOrItsJsonValue() {
    assertThat(holding("byCode:{S:'1', LARGE:'2'}").load("a").byCode())
        .isEqualTo(Map.of(Coded.SMALL, "1", Coded.LARGE, "2"));
  }

  @Test
  void aPatchReachesAKeyThatIsStoredUnderItsOtherSpelling() {
    Dao<Row, Row, String, String> dao = holding("byCode:{S:'1', L:'2'}");

    assertThat(OnEachStore.patch(dao, "{byCode:{S:null, L:'3'}}").byCode())
        .isEqualTo(Map.of(Coded.LARGE, "3"));
  }

  enum Tier {
    SILVER,
    OTHER;

    @JsonCreator
    static Tier parse(String text) {
      return switch (text) {
        case "silver" -> SILVER;
        case "NONE" -> null;
        case "BAD" -> throw new IllegalArgumentException("no such tier");
        default -> OTHER;
      };
    }
  }

  record Tiered(String id, Tier tier, List<Tier> tiers, Map<Tier, String> byTier) {}

  private Tiered loadTiered(String stored) {
    RawTable<Tiered, Tiered, String> table = RawTable.on(backend, Tiered.class, Tiered.class);
    table.put(row("tier:'X', tiers:['X'], byTier:{X:'v'}".replace("X", stored)));
    return table.dao().load("a");
  }

  @ParameterizedTest
  @CsvSource({"SILVER, SILVER", "silver, SILVER", "GOLD, OTHER"})
  void aNameThatIsNoConstantLoadsAsTheCreatorSays(String stored, Tier tier) {
    assertThat(loadTiered(stored))
        .isEqualTo(new Tiered("a", tier, List.of(tier), Map.of(tier, "v")));
  }

  @ParameterizedTest
  @CsvSource({"NONE", "BAD"})
  void aNameThatTheCreatorHasNoConstantForIsReported(String stored) {
    assertThatExceptionOfType(DataMappingException.class)
        .isThrownBy(() -> loadTiered(stored))
        .withMessageContainingAll("tier", "not a constant");
  }

  @Test
  void anUnknownConstantWithoutADefaultIsReported() {
    assertThatExceptionOfType(DataMappingException.class)
        .isThrownBy(() -> holding("closed:'GONE'").load("a"))
        .withMessageContaining("closed");
  }
}
