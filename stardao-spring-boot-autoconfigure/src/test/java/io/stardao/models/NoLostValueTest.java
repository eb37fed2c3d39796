package io.stardao.models;

import static io.stardao.testing.Checks.errorsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ImmutableTable;
import com.google.common.collect.Multimap;
import com.google.common.collect.Table;
import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Id;
import io.stardao.annotation.Updatable;
import io.stardao.dao.Dao;
import io.stardao.dao.DaoContext;
import io.stardao.exception.InvalidModelException;
import io.stardao.testing.NeedsClassFiles;
import io.stardao.testing.WithoutClassFiles;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import lombok.Getter;
import lombok.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.annotation.JsonPOJOBuilder;
import tools.jackson.datatype.guava.GuavaModule;

/** A value that was created loads again, or its model is refused when the DAO is built. */
class NoLostValueTest extends OnEachStore {
  @AutoPartial
  @Value
  static class LombokUser {
    @Id String id;
    @Updatable boolean isActive;
    Boolean isOwner;
  }

  @AutoPartial
  @Value
  @lombok.Builder
  @JsonDeserialize(builder = BuiltUser.BuiltUserBuilder.class)
  static class BuiltUser {
    String id;
    boolean isActive;

    @JsonPOJOBuilder(withPrefix = "")
    static class BuiltUserBuilder {}
  }

  static final class Flag {
    private final boolean active;

    Flag(boolean isActive) {
      this.active = isActive;
    }

    public boolean isActive() {
      return active;
    }
  }

  record Flagged(String id, Flag flag, List<Flag> flags, Map<Locale, Flag> byLocale) {}

  @Test
  void lomboksIsActiveIsTheProperty() {
    Dao<LombokUser, PartialLombokUser, String, String> dao =
        dao(LombokUser.class, PartialLombokUser.class);
    LombokUser user = new LombokUser("a", true, true);

    assertThat(dao.create(PartialLombokUser.of(user))).isEqualTo(user);
    assertThat(dao.load("a")).isEqualTo(user);
    assertThat(patch(dao, "{active:false}").isActive()).isFalse();
  }

  @Test
  void aLombokModelThatIsItsOwnPartialKeepsIsActive() {
    Dao<LombokUser, LombokUser, String, String> dao = dao(LombokUser.class, LombokUser.class);

    dao.create(new LombokUser("a", true, false));

    assertThat(dao.load("a").isActive()).isTrue();
  }

  @Test
  void aBuildersIsActiveSetsTheProperty() {
    Dao<BuiltUser, PartialBuiltUser, String, String> dao =
        daoWith(BuiltUser.class, PartialBuiltUser.class, "active:true");

    assertThat(dao.load("a").isActive()).isTrue();
  }

  @Test
  void aConstructorsIsActiveIsFedAtAnyDepth() {
    Dao<Flagged, Flagged, String, String> dao = dao(Flagged.class, Flagged.class);
    Flagged row =
        new Flagged(
            "a", new Flag(true), List.of(new Flag(true)), Map.of(Locale.GERMAN, new Flag(true)));

    dao.create(row);

    assertThat(dao.load("a")).usingRecursiveComparison().isEqualTo(row);
  }

  static final class Money {
    private final long cents;
    private final String currency;

    Money(long cents, String currency) {
      this.cents = cents;
      this.currency = currency;
    }

    public long cents() {
      return cents;
    }

    public String currency() {
      return currency;
    }
  }

  static final class HalfSeen {
    private final long cents;
    private final String currency;

    HalfSeen(long cents, String currency) {
      this.cents = cents;
      this.currency = currency;
    }

    public long getCents() {
      return cents;
    }

    public String currency() {
      return currency;
    }
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME)
  @JsonSubTypes(@JsonSubTypes.Type(Cash.class))
  interface Payment {}

  record Cash(Money amount) implements Payment {}

  record Priced(String id, Money price) {}

  record HalfPriced(String id, HalfSeen price) {}

  record PricedByLocale(String id, Map<Locale, Money> price) {}

  record Paid(String id, Payment price) {}

  @ParameterizedTest
  @ValueSource(classes = {Priced.class, HalfPriced.class, PricedByLocale.class, Paid.class})
  void aClassWithoutBeanGettersIsRefusedWhereverItStands(Class<?> model) {
    assertThatExceptionOfType(InvalidModelException.class)
        .isThrownBy(() -> dao(model, model))
        .withMessageContainingAll("price", "@JsonProperty");
  }

  static class OddGetter {
    public String id;
    private String eTag;

    public String geteTag() {
      return eTag;
    }

    public void seteTag(String eTag) {
      this.eTag = eTag;
    }
  }

  @Test
  void aGetterWithALowerCaseLetterAfterGetIsStored() {
    OddGetter row = new OddGetter();
    row.id = "a";
    row.seteTag("e");

    assertThat(roundTrip(OddGetter.class, row).geteTag()).isEqualTo("e");
  }

  @AutoPartial
  @Getter
  static class Basket {
    public String id;
    @Updatable private final List<String> items = new ArrayList<>();
    @Updatable private final Map<String, Integer> counts = new HashMap<>();
    private final Set<String> marks = new TreeSet<>(Set.of("default"));
  }

  @Test
  void aFinalCollectionWithOnlyAGetterIsFilledInPlace() {
    Dao<Basket, PartialBasket, String, String> dao =
        daoWith(
            Basket.class,
            PartialBasket.class,
            "items:['x', 'y'], counts:{x:1}, marks:['default', 'own']");

    Basket basket = patch(dao, "{counts:{y:2}}");

    assertThat(basket.getItems()).containsExactly("x", "y");
    assertThat(basket.getCounts()).isEqualTo(Map.of("x", 1, "y", 2));
    assertThat(basket.getMarks()).containsExactly("default", "own");
    assertThat(patch(dao, "{items:['z']}").getItems()).containsExactly("z");
  }

  @Getter
  static class Prefilled {
    public String id = "a";
    private final List<String> items = new ArrayList<>(List.of("default"));
  }

  @Test
  void aCollectionThatStartsFilledDoesNotGrowOnEachLoad() {
    Dao<Prefilled, Prefilled, String, String> dao = dao(Prefilled.class, Prefilled.class);

    dao.create(new Prefilled());

    assertThat(dao.load("a").getItems()).containsExactly("default");
  }

  @Getter
  static class Cart {
    private final String id;
    private final List<String> items = new ArrayList<>();
    private final Set<String> marks = new HashSet<>(4);

    Cart(String id) {
      this.id = id;
    }
  }

  record Parked(String id, Cart cart) {}

  @Test
  @NeedsClassFiles
  void aCollectionWithOnlyAGetterIsStoredBesideAConstructorWithParameters() {
    Cart cart = new Cart("a");
    cart.getItems().add("x");
    cart.getMarks().add("y");

    assertThat(roundTrip(Cart.class, cart)).usingRecursiveComparison().isEqualTo(cart);
  }

  @ParameterizedTest
  @ValueSource(classes = {Cart.class, Parked.class})
  void suchACollectionIsRefusedWithoutItsClassFile(Class<?> model) {
    Class<?> copy = WithoutClassFiles.copyOf(model);

    assertThatExceptionOfType(InvalidModelException.class)
        .isThrownBy(() -> dao(copy, copy))
        .withMessageContainingAll("'items'", "class file", "setter");
  }

  @Test
  void aBeansCollectionWithOnlyAGetterNeedsNoClassFile() {
    Dao<?, ?, String, String> dao =
        daoWith(
            WithoutClassFiles.copyOf(Basket.class),
            WithoutClassFiles.copyOf(PartialBasket.class),
            "items:['x']");

    assertThat(dao.load("a")).extracting("items").isEqualTo(List.of("x"));
  }

  record Grouped(String id, Multimap<String, Integer> groups) {}

  record Tabled(String id, Table<String, String, Integer> cells) {}

  @Test
  void aLibrarysCollectionIsStoredAsItsModuleWritesIt() {
    DaoContext guava = DaoContext.builder().storageModules(new GuavaModule()).build();
    Dao<Grouped, Grouped, String, String> groups = backend.dao(Grouped.class, Grouped.class, guava);
    Dao<Tabled, Tabled, String, String> tables = backend.dao(Tabled.class, Tabled.class, guava);
    Grouped grouped = new Grouped("a", ImmutableListMultimap.of("k", 1, "k", 2));
    Tabled tabled = new Tabled("a", ImmutableTable.of("row", "column", 1));

    groups.create(grouped);
    tables.create(tabled);

    assertThat(groups.load("a")).isEqualTo(grouped);
    assertThat(tables.load("a")).isEqualTo(tabled);
  }

  @Test
  void aLibrarysCollectionIsRefusedWithoutItsModule() {
    assertThatExceptionOfType(InvalidModelException.class)
        .isThrownBy(() -> dao(Grouped.class, Grouped.class))
        .withMessageContainingAll("groups", "module");
    assertThatExceptionOfType(InvalidModelException.class)
        .isThrownBy(() -> dao(Tabled.class, Tabled.class))
        .withMessageContainingAll("cells", "module");
  }

  record Lossy(
      String id,
      Pattern pattern,
      Map<Locale, String> byLocale,
      Map<ZonedDateTime, String> byTime) {}

  /** Other patterns are stored faithfully, so it is the write that must refuse. */
  @Test
  void aPatternWhoseFlagsWouldBeLostIsRefused() {
    Dao<Lossy, Lossy, String, String> dao = dao(Lossy.class, Lossy.class);
    Lossy row = new Lossy("a", Pattern.compile("a", Pattern.CASE_INSENSITIVE), null, null);

    assertThat(errorsOf(() -> dao.create(row)))
        .singleElement()
        .asString()
        .startsWith("pattern has flags");
    assertThat(dao.loadOpt("a")).isEmpty();
  }

  @Test
  void keysKeepTheScriptOfALocaleAndTheZoneOfATime() {
    Lossy row =
        new Lossy(
            "a",
            null,
            Map.of(Locale.forLanguageTag("zh-Hant-TW"), "v"),
            Map.of(ZonedDateTime.parse("2021-03-04T05:06:07+01:00[Europe/Paris]"), "v"));

    assertThat(roundTrip(Lossy.class, row)).isEqualTo(row);
  }
}
