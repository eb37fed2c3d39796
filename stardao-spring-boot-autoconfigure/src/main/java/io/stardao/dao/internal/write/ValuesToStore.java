package io.stardao.dao.internal.write;

import io.stardao.dao.internal.Schema;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.analysis.RuleSet;
import io.stardao.model.internal.build.BuiltObject;
import io.stardao.model.internal.build.DefaultKind;
import io.stardao.update.internal.Member;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The rule for what a write stores: the object that the model's own code builds, such that a load
 * gives that object back.
 */
final class ValuesToStore<V> {
  private final Schema schema;
  private final ObjectChange<V> change;
  private final BuiltObject after;
  private final boolean isRow;
  private final Map<Property, @Nullable Object> values = new LinkedHashMap<>();

  /** The properties that cannot follow the rule, and are stored as they were given. */
  private final Set<Property> asGiven = new HashSet<>();

  private ValuesToStore(Schema schema, ObjectChange<V> change) {
    this.schema = schema;
    this.change = change;
    this.after = change.after();
    this.isRow = change.isRow();
  }

  /**
   * Returns the values to store beside or in place of the given ones, with null for one to remove.
   *
   * @param sent the changes that gave the values, which tell what a client typed
   */
  static <V> Map<Property, @Nullable Object> of(
      Schema schema, ObjectChange<V> change, List<Member> sent) {
    if (change.before() != null
        && !change.after().isRefused()
        && RuleSet.of(change.shape()).addsNothing()) {
      return Map.of();
    }
    ValuesToStore<V> rule = new ValuesToStore<>(schema, change);
    boolean built = !rule.after.isRefused();
    if (built) {
      rule.addWhatChanged();
      rule.addWhatALoadNeeds();
    }
    for (Property secret : UnsteadyValues.secretsAsTyped(change, sent)) {
      if (built ? rule.isUnsteady(secret) : RuleSet.of(change.shape()).contains(secret)) {
        throw UnsteadyValues.refusal(change.shape(), secret);
      }
    }
    return rule.values;
  }

  private void addWhatChanged() {
    BuiltObject before = change.before();
    // A value that was missing must not make all others look changed.
    BuiltObject old =
        before != null && before.isRefused() ? before.withSamples(any -> true) : before;
    for (Property property : change.properties()) {
      Object given = change.given(property);
      Object held = valueToStore(property);
      // Asked in any case, since the answer lets later writes skip their read.
      DefaultKind kind = given == null ? defaultKind(property) : DefaultKind.NONE;
      if (change.isSame(property, held, given) || change.isDamaged(property)) {
        continue;
      }
      if (given != null && after.masks(property)) {
        asGiven.add(property);
      } else if (isFixed(property)) {
        keepKey(property);
      } else if (old == null || change.isSet(property)) {
        if (kind != DefaultKind.CONSTANT || !mayStayAbsent(property)) {
          values.put(property, held);
        }
      } else if (old.isRefused()
          || kind == DefaultKind.VARYING
          || !change.isSame(property, after.valueOf(property), old.valueOf(property))) {
        values.put(property, held);
      }
    }
  }

  private void addWhatALoadNeeds() {
    BuiltObject loaded = change.loadWith(values);
    List<Property> differing = differing(loaded);
    if (!differing.isEmpty()) {
      // Those first, since what is computed from one of them differs only through it.
      List.copyOf(values.keySet()).stream().filter(this::isUnsteady).forEach(this::keepAsGiven);
      loaded = change.loadWith(values);
      differing = differing(loaded);
    }
    while (!differing.isEmpty()) {
      List<Property> lacking =
          differing.stream().filter(each -> !values.containsKey(each)).toList();
      lacking.forEach(property -> values.put(property, valueToStore(property)));
      if (lacking.isEmpty()) {
        differing.forEach(this::keepAsGiven);
      }
      loaded = change.loadWith(values);
      differing = differing(loaded);
    }
    if (loaded.isRefused()) {
      throw change.refusalOf(loaded);
    }
  }

  /** Returns the properties that may be why {@code loaded} is not the new object. */
  private List<Property> differing(BuiltObject loaded) {
    return change.properties().stream()
        .filter(property -> !asGiven.contains(property) && !isFixed(property))
        .filter(
            property ->
                loaded.isRefused()
                    ? values.containsKey(property)
                        || (change.given(property) == null && after.valueOf(property) != null)
                    : !change.isSame(property, loaded.valueOf(property), after.valueOf(property)))
        .filter(property -> !change.isDamaged(property))
        .toList();
  }

  /** Returns true if the model changes the value that it has made, when it is given that. */
  private boolean isUnsteady(Property property) {
    Object held = after.valueOf(property);
    if (change.isSame(property, held, change.given(property))) {
      return false;
    }
    BuiltObject again = change.buildWith(property, held);
    return again.isRefused() || !change.isSame(property, again.valueOf(property), held);
  }

  private void keepAsGiven(Property property) {
    asGiven.add(property);
    UnsteadyValues.report(change.shape(), property);
    // A row cannot be without it, whatever a load then makes of it.
    if (change.given(property) != null || !change.requires(property)) {
      values.remove(property);
    }
  }

  private void keepKey(Property property) {
    if (change.isSet(property) && !property.equals(change.shape().roles().version())) {
      UnsteadyValues.reportKey(change.shape(), property);
    }
  }

  private @Nullable Object valueToStore(Property property) {
    return change.requires(property) ? after.valueOrFallback(property) : after.valueOf(property);
  }

  private DefaultKind defaultKind(Property property) {
    // No class file is needed for the answer, but one can show that there is nothing to ask.
    return RuleSet.of(change.shape()).mayDefault(property)
        ? DefaultKind.of(after, property)
        : DefaultKind.NONE;
  }

  /** A key that nobody gave is stored as the model makes it. */
  private boolean isFixed(Property property) {
    return isRow
        && change.shape().roles().isFixed(property)
        && (change.before() != null || change.isSet(property));
  }

  /** {@code onlyIfAbsent} must go on seeing such a value as absent. */
  private boolean mayStayAbsent(Property property) {
    return isRow
        && property.isOptional()
        && !schema.requires(property)
        && !property.isPrimitive()
        && property.type().isSingleValue()
        && !schema.indexes().actOn(property)
        && schema.plan().peer() == null;
  }
}
