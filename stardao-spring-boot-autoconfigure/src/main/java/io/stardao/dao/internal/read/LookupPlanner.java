package io.stardao.dao.internal.read;

import static java.util.Objects.requireNonNull;

import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.Store;
import io.stardao.dao.internal.store.DeclaredIndex;
import io.stardao.dao.internal.store.Guard;
import io.stardao.dao.internal.store.Guards;
import io.stardao.dao.internal.store.Match;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.analysis.RuleSet;
import io.stardao.model.internal.build.BuiltObject;
import io.stardao.model.internal.build.DefaultKind;
import io.stardao.update.internal.Operations;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns what a look-up asks into the index that answers it, and the stored values to ask for. */
record LookupPlanner<R, V>(Schema schema, Store<R, V> store) {
  /** Returns nothing where no row can match: a value cannot be stored, or the range is empty. */
  Optional<Match<V>> plan(Question question) {
    DeclaredIndex index = question.index();
    StoredForms<V> forms = new StoredForms<>(schema, store.format());
    List<V> values = new ArrayList<>(2);
    for (Property property : index.matched()) {
      V stored = forms.of(property, requireNonNull(question.valueOf(index, property)));
      if (stored == null) {
        return Optional.empty();
      }
      values.add(stored);
    }
    LookupBounds range = question.range();
    return (range == null
            ? Optional.of(new LookupBounds.Stored<V>(null, null))
            : range.stored(forms))
        .map(
            bounds ->
                new Match<>(
                    index,
                    values,
                    bounds.low(),
                    bounds.high(),
                    question.descending(),
                    null,
                    List.of()))
        .flatMap(match -> filtered(match, question.filters(), forms));
  }

  private Optional<Match<V>> filtered(Match<V> match, List<Filter> filters, StoredForms<V> forms) {
    List<Guard<V>> guards = new ArrayList<>(0);
    for (Filter filter : filters) {
      Guard<V> guard = guardOf(filter, match, forms);
      int inIndex = match.index().matched().indexOf(filter.property());
      if (guard == null) {
        return Optional.empty();
      } else if (inIndex < 0) {
        guards.add(guard);
      } else if (!new Guards<>(store.format())
          .holdAll(List.of(guard), Map.of(guard.path().get(0), match.values().get(inIndex)))) {
        return Optional.empty();
      }
    }
    return Optional.of(match.filteredBy(guards));
  }

  /** Returns null for a value that no row can hold. */
  private @Nullable Guard<V> guardOf(Filter filter, Match<V> match, StoredForms<V> forms) {
    Property property = filter.property();
    List<String> path = List.of(schema.model().nameOf(property));
    if (filter.kind() == Filter.Kind.ABSENT) {
      return Guard.of(Guard.Kind.ABSENT, path, null, false);
    }
    Object value = requireNonNull(filter.value());
    boolean ofElement = filter.kind() == Filter.Kind.CONTAINS;
    V stored = ofElement ? forms.ofElement(property, value) : forms.of(property, value);
    if (stored == null) {
      return null;
    }
    boolean isDefault =
        !ofElement
            && !match.index().matched().contains(property)
            && constantDefaultOf(property, match)
                .filter(fallback -> Operations.areSame(fallback, value, property.type()))
                .isPresent();
    return Guard.of(ofElement ? Guard.Kind.CONTAINS : Guard.Kind.SAME, path, stored, isDefault);
  }

  private Optional<Object> constantDefaultOf(Property property, Match<V> match) {
    Shape shape = schema.shape();
    if (schema.keys().properties().contains(property)
        || !(property.isPrimitive() || RuleSet.of(shape).mayDefault(property))) {
      return Optional.empty();
    }
    BuiltObject lacking =
        BuiltObject.of(shape, new Object[shape.properties().size()])
            .withSamples(other -> !other.equals(property));
    if (lacking.isRefused()) {
      // The model takes no made-up values, so a row that lacks the value must show its default.
      List<String> path = List.of(schema.model().nameOf(property));
      R row =
          store
              .lookup(match.filteredBy(List.of(Guard.of(Guard.Kind.ABSENT, path, null, false))))
              .first();
      if (row == null) {
        return Optional.empty();
      }
      @Nullable Object[] values = shape.valuesOf(store.format().load(row, schema.model()));
      values[property.index()] = null;
      lacking = BuiltObject.of(shape, values);
    }
    return !lacking.isRefused() && DefaultKind.of(lacking, property) == DefaultKind.CONSTANT
        ? Optional.ofNullable(lacking.valueOf(property))
        : Optional.empty();
  }
}
