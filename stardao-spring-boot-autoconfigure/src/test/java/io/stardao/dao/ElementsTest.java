package io.stardao.dao;

import static io.stardao.testing.Checks.concurrently;
import static io.stardao.testing.Checks.errorsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Creatable;
import io.stardao.annotation.Id;
import io.stardao.annotation.Updatable;
import io.stardao.annotation.Version;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataNotFoundException;
import io.stardao.exception.StaleVersionException;
import io.stardao.exception.UnmetConditionException;
import io.stardao.jackson.JsonHelper;
import io.stardao.model.FieldRef;
import io.stardao.testing.Backend;
import io.stardao.update.Create;
import io.stardao.update.ExpectedVersion;
import io.stardao.update.Update;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Edits of one element of a list, on every store. */
@ParameterizedClass
@EnumSource(Backend.class)
class ElementsTest {
  private static final FieldRef<PartialCart, List<Line>> LINES = PartialCart.LINES;
  private static final FieldRef<PartialLine, String> SKU = PartialLine.SKU;

  @AutoPartial
  record Line(
      @Creatable @NotBlank String sku,
      @Updatable @Positive @Max(100) int quantity,
      @Updatable Optional<@Size(max = 5) String> note,
      Optional<Integer> discount) {
    Line(String sku, int quantity) {
      this(sku, quantity, Optional.empty(), Optional.empty());
    }
  }

  /** It marks no permissions. */
  @AutoPartial
  record Label(String name, String colour) {}

  @AutoPartial
  record Cart(
      @Id long id,
      @Updatable Optional<String> title,
      @Size(min = 1, max = 3) List<Line> lines,
      @Updatable Optional<Set<Label>> labels,
      Optional<List<Label>> seals,
      @Version long version) {}

  @AutoPartial
  record Span(String name, int from, int to, @Nullable Integer length) {
    Span {
      if (from > to) {
        throw new IllegalArgumentException("it ends before it starts");
      }
      name = name.toLowerCase(Locale.ROOT);
      length = to - from;
    }
  }

  /** It has rules, and no version. */
  @AutoPartial
  record Plan(@Id long id, @Updatable List<Span> spans, @Nullable Integer total) {
    Plan {
      spans = spans.stream().sorted(Comparator.comparing(Span::from)).toList();
      total = spans.stream().mapToInt(Span::length).sum();
    }

    @AssertTrue(message = "must be at most 100 long")
    boolean isShort() {
      return total <= 100;
    }
  }

  @AutoPartial
  record Basket(@Id long id, List<Line> lines) {}

  private final Backend backend;
  private final Dao<Cart, PartialCart, Long, String> carts;
  private final Cart cart;

  ElementsTest(Backend backend) {
    this.backend = backend;
    carts = backend.dao(Cart.class, PartialCart.class);
    cart =
        carts.create(
            PartialCart.builder()
                .id(1L)
                .lines(List.of(new Line("a", 1), new Line("b", 2)))
                .labels(Set.of(new Label("new", "red")))
                .seals(List.of(new Label("ok", "green")))
                .build());
  }

  private static Update<PartialLine> patch(String json) {
    return JsonHelper.update(json, PartialLine.class);
  }

  private static Create<PartialLine> line(String json) {
    return JsonHelper.create(json, PartialLine.class);
  }

  private static Update<PartialCart> change(String sku, Update<PartialLine> update) {
    return Update.updateElement(LINES, SKU, sku, update);
  }

  private static Update<PartialCart> append(Create<PartialLine> create) {
    return Update.appendElementFrom(LINES, SKU, create);
  }

  private List<Line> linesAfter(Update<PartialCart> update) {
    Cart answer = carts.updateAndLoad(1L, update);
    assertThat(carts.load(1L)).isEqualTo(answer);
    return answer.lines();
  }

  private ThrowingCallable sending(Update<PartialCart> update) {
    return () -> carts.update(1L, update);
  }

  private List<String> refusalOf(Update<PartialCart> update) {
    Cart before = carts.load(1L);
    List<String> errors = errorsOf(sending(update));
    assertThat(carts.load(1L)).isEqualTo(before);
    return errors;
  }

  @Test
  void aPatchChangesOneElementInItsPlaceAndRaisesTheVersion() {
    assertThat(linesAfter(change("a", patch("{quantity:5, note:'gift'}"))))
        .containsExactly(new Line("a", 5, Optional.of("gift"), Optional.empty()), new Line("b", 2));
    assertThat(linesAfter(change("a", patch("{note:null}"))))
        .containsExactly(new Line("a", 5), new Line("b", 2));
    assertThat(carts.load(1L).version()).isEqualTo(3);
  }

  @Test
  void aMissingElementIsNotFoundEvenForAnEmptyPatch() {
    for (String json : List.of("{quantity:5}", "{}")) {
      assertThatExceptionOfType(DataNotFoundException.class)
          .isThrownBy(sending(change("z", patch(json))))
          .withMessage("Line z was not found");
    }
    assertThat(carts.load(1L)).isEqualTo(cart);
  }

  @Test
  void severalElementsWithTheKeyCannotBePatchedAndAreAllRemoved() {
    carts.update(
        1L, Update.set(LINES, List.of(new Line("a", 1), new Line("b", 2), new Line("a", 3))));

    assertThatExceptionOfType(DataConflictException.class)
        .isThrownBy(sending(change("a", patch("{quantity:5}"))))
        .withMessageStartingWith("More than one Line has this sku");
    assertThat(linesAfter(Update.removeElement(LINES, SKU, "a"))).containsExactly(new Line("b", 2));
  }

  @Test
  void removingWhatIsNotThereIsNoErrorAndLeavesAnAbsentListAbsent() {
    carts.update(1L, Update.unset(PartialCart.SEALS));

    assertThat(linesAfter(Update.removeElement(LINES, SKU, "z"))).isEqualTo(cart.lines());
    assertThat(
            carts
                .updateAndLoad(1L, Update.removeElement(PartialCart.SEALS, PartialLabel.NAME, "ok"))
                .seals())
        .isEmpty();
  }

  @Test
  void anAppendGoesToTheEndUnlessItsKeyIsTaken() {
    assertThatExceptionOfType(DataConflictException.class)
        .isThrownBy(sending(append(line("{sku:'b', quantity:9}"))))
        .withMessage("Another Line has the same sku")
        .satisfies(conflict -> assertThat(conflict.getFields()).containsExactly("sku"));

    assertThat(linesAfter(append(line("{sku:'0', quantity:3}"))))
        .containsExactly(new Line("a", 1), new Line("b", 2), new Line("0", 3));
  }

  @Test
  void anAppendStartsAnAbsentSet() {
    carts.update(1L, Update.unset(PartialCart.LABELS));
    Create<PartialLabel> label = JsonHelper.create("{name:'x', colour:'blue'}", PartialLabel.class);

    assertThat(
            carts
                .updateAndLoad(
                    1L, Update.appendElementFrom(PartialCart.LABELS, PartialLabel.NAME, label))
                .labels())
        .contains(Set.of(new Label("x", "blue")));
  }

  @Test
  void aBodyIsCheckedWithoutValidAndItsErrorsNameWhatWasSent() {
    assertThat(
            refusalOf(
                change("a", patch("{quantity:0, note:'too long', discount:1, sku:'a', x:1}"))))
        .containsExactly(
            "discount is not updatable",
            "note size must be between 0 and 5",
            "quantity must be greater than 0",
            "sku is not updatable",
            "x does not exist");
    assertThat(refusalOf(change("a", patch("{quantity:null}"))))
        .containsExactly("quantity is required");
    assertThat(refusalOf(append(line("{sku:' ', discount:1}"))))
        .containsExactly(
            "discount is not creatable", "quantity is required", "sku must not be blank");
  }

  @Test
  void theListsPermissionAppliesOnlyToElementsThatMarkNone() {
    Update<PartialLabel> blue = JsonHelper.update("{colour:'blue'}", PartialLabel.class);
    Create<PartialLabel> label = JsonHelper.create("{name:'x', colour:'blue'}", PartialLabel.class);
    Update<PartialCart> ofSeal =
        Update.updateElement(PartialCart.SEALS, PartialLabel.NAME, "ok", blue);

    assertThat(refusalOf(ofSeal)).containsExactly("colour is not updatable");
    assertThat(refusalOf(Update.appendElementFrom(PartialCart.SEALS, PartialLabel.NAME, label)))
        .containsExactly("colour is not creatable", "name is not creatable");
    assertThat(carts.updateAndLoad(1L, ofSeal.allowing(PartialCart.SEALS)).seals())
        .contains(List.of(new Label("ok", "blue")));
    assertThat(
            carts
                .updateAndLoad(
                    1L, Update.updateElement(PartialCart.LABELS, PartialLabel.NAME, "new", blue))
                .labels())
        .contains(Set.of(new Label("new", "blue")));
  }

  @Test
  void nobodyChangesTheKey() {
    assertThat(refusalOf(change("a", Update.set(SKU, "z"))))
        .containsExactly("sku is not updatable");
    assertThat(refusalOf(change("a", patch("{sku:'b'}").trusted())))
        .containsExactly("sku is not updatable");
    assertThat(linesAfter(change("a", patch("{sku:'a', quantity:7}").trusted())))
        .startsWith(new Line("a", 7));
  }

  @Test
  void aBodyKeepsItsOwnAllowingFunctionsAndServerValues() {
    AtomicInteger runs = new AtomicInteger();
    Update<PartialLine> update =
        patch("{note:'gift', discount:5}")
            .allowing(PartialLine.DISCOUNT)
            .map(PartialLine.NOTE, note -> "wrapped " + note + runs.incrementAndGet());
    Create<PartialLine> create = line("{quantity:1}").set(SKU, "c").set(PartialLine.DISCOUNT, 9);

    assertThat(linesAfter(change("a", update).and(append(create))))
        .containsExactly(
            new Line("a", 1, Optional.of("wrapped gift1"), Optional.of(5)),
            new Line("b", 2),
            new Line("c", 1, Optional.empty(), Optional.of(9)));
  }

  @Test
  void conditionsAndTheBoundsOfAnIncrementAreThoseOfTheElement() {
    Update<PartialLine> more = Update.increment(PartialLine.QUANTITY, 98);

    assertThatExceptionOfType(UnmetConditionException.class)
        .isThrownBy(sending(change("a", more.onlyIf(PartialLine.QUANTITY, 2))))
        .satisfies(unmet -> assertThat(unmet.getFields()).containsExactly("quantity"));
    assertThat(
            linesAfter(
                change("b", more.onlyIf(PartialLine.QUANTITY, 2).onlyIfAbsent(PartialLine.NOTE))))
        .containsExactly(new Line("a", 1), new Line("b", 100));
    assertThatExceptionOfType(UnmetConditionException.class).isThrownBy(sending(change("b", more)));
  }

  @Test
  void anExpectedVersionOfTheBodyIsThatOfTheRow() {
    assertThatExceptionOfType(StaleVersionException.class)
        .isThrownBy(sending(change("a", patch("{quantity:5}").expecting(ExpectedVersion.of(2)))));
    assertThat(linesAfter(change("a", patch("{quantity:5}").expecting(ExpectedVersion.of(1)))))
        .startsWith(new Line("a", 5));
  }

  @Test
  void theListsOwnConstraintsHoldForTheResult() {
    assertThat(
            refusalOf(
                append(line("{sku:'c', quantity:1}")).and(append(line("{sku:'d', quantity:1}")))))
        .containsExactly("lines size must be between 1 and 3");
    assertThat(
            refusalOf(
                Update.removeElement(LINES, SKU, "a").and(Update.removeElement(LINES, SKU, "b"))))
        .containsExactly("lines size must be between 1 and 3");
  }

  @Test
  void aListThatIsTooLongAlreadyCanBePatchedAndShortenedButNotLengthened() {
    carts.update(
        1L,
        Update.set(
            LINES, "abcde".chars().mapToObj(c -> new Line(Character.toString(c), 0)).toList()));

    assertThat(linesAfter(change("a", patch("{note:'x'}")))).hasSize(5);
    assertThat(linesAfter(Update.removeElement(LINES, SKU, "a"))).hasSize(4);
    assertThat(refusalOf(append(line("{sku:'f', quantity:1}"))))
        .containsExactly("lines size must be between 1 and 3");
  }

  @Test
  void editsCombineInTurnAndWithOtherChanges() {
    Update<PartialCart> update =
        JsonHelper.update("{title:'mine'}", PartialCart.class)
            .and(Update.removeElement(LINES, SKU, "a"))
            .and(append(line("{sku:'a', quantity:3}")))
            .and(change("a", Update.increment(PartialLine.QUANTITY, 1)));

    assertThat(linesAfter(update)).containsExactly(new Line("b", 2), new Line("a", 4));
    assertThat(carts.load(1L).title()).contains("mine");
    assertThat(update.applyTo(cart).lines()).containsExactly(new Line("b", 2), new Line("a", 4));
  }

  @Test
  void theRulesOfTheElementAndOfTheRowHoldForTheResult() {
    Dao<Plan, PartialPlan, Long, String> plans = backend.dao(Plan.class, PartialPlan.class);
    plans.create(PartialPlan.builder().id(1L).spans(List.of(new Span("a", 10, 20, null))).build());
    Create<PartialSpan> early = JsonHelper.create("{name:'B', from:0, to:5}", PartialSpan.class);
    plans.update(1L, Update.appendElementFrom(PartialPlan.SPANS, PartialSpan.NAME, early));
    plans.update(1L, ofSpan("a", "{to:30}"));
    Plan expected = new Plan(1, List.of(new Span("b", 0, 5, 5), new Span("a", 10, 30, 20)), 25);

    assertThat(errorsOf(() -> plans.update(1L, ofSpan("a", "{to:9}"))))
        .containsExactly("The body is not valid: it ends before it starts");
    assertThat(errorsOf(() -> plans.update(1L, ofSpan("a", "{to:200}"))))
        .containsExactly("short must be at most 100 long");
    assertThatExceptionOfType(DataConflictException.class)
        .isThrownBy(
            () ->
                plans.update(
                    1L, Update.appendElementFrom(PartialPlan.SPANS, PartialSpan.NAME, early)));
    assertThat(plans.load(1L)).isEqualTo(expected);
  }

  private static Update<PartialPlan> ofSpan(String name, String json) {
    return Update.updateElement(
        PartialPlan.SPANS, PartialSpan.NAME, name, JsonHelper.update(json, PartialSpan.class));
  }

  @Test
  void concurrentEditsAllCountWithoutAVersion() {
    Dao<Basket, PartialBasket, Long, String> baskets =
        backend.dao(Basket.class, PartialBasket.class);
    baskets.create(PartialBasket.builder().id(1L).lines(List.of(new Line("shared", 1))).build());

    List<Object> outcomes =
        concurrently(
            6,
            thread ->
                baskets.updateAndLoad(
                    1L,
                    Update.appendElementFrom(
                            PartialBasket.LINES, SKU, line("{sku:'" + thread + "', quantity:1}"))
                        .and(
                            Update.updateElement(
                                PartialBasket.LINES,
                                SKU,
                                "shared",
                                Update.increment(PartialLine.QUANTITY, 1)))));

    assertThat(outcomes).hasOnlyElementsOfType(Basket.class);
    assertThat(baskets.load(1L).lines()).hasSize(7).startsWith(new Line("shared", 7));
  }

  @Test
  void concurrentAppendsStopAtTheListsSize() {
    List<Object> outcomes =
        concurrently(
            6,
            thread -> carts.updateAndLoad(1L, append(line("{sku:'" + thread + "', quantity:1}"))));

    assertThat(outcomes).filteredOn(Cart.class::isInstance).containsExactly(carts.load(1L));
    assertThat(carts.load(1L).lines()).hasSize(3);
  }

  @Test
  void whatTheCompilerCannotCheckIsRefusedAtOnce() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Update.removeElement(LINES, PartialLabel.NAME, "a"))
        .withMessageContaining("holds elements of Line, which PartialLabel is no partial of");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Update.removeElement(LINES, SKU, null))
        .withMessageContaining("PartialLine.sku is null");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Update.set(LINES, List.of()).and(Update.removeElement(LINES, SKU, "a")))
        .withMessage("One update cannot both set and edit an element of 'lines'");
    assertThat(
            errorsOf(
                () ->
                    JsonHelper.update("{lines:[]}", PartialCart.class)
                        .and(Update.removeElement(LINES, SKU, "a"))))
        .containsExactly("lines is not updatable");
  }
}
