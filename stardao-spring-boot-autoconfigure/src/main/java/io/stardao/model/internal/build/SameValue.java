package io.stardao.model.internal.build;

import com.fasterxml.jackson.annotation.JsonBackReference;
import io.stardao.model.internal.Containers;
import io.stardao.model.internal.OptionalForm;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Compares values by their content. A model's own {@code equals} will not do, since it may be
 * missing or look only at an id. Nor will stored forms, since a copy of a set has another order.
 */
public final class SameValue {
  private SameValue() {}

  @SuppressWarnings("ReferenceEquality") // Only a short cut.
  public static boolean test(@Nullable Object first, @Nullable Object second, ValueType type) {
    Object one = OptionalForm.unwrap(first);
    Object other = OptionalForm.unwrap(second);
    if (one == other || one == null || other == null) {
      return one == other;
    }
    return switch (type.kind()) {
      case SCALAR, ENUM -> Objects.deepEquals(one, other);
      case MODEL -> sameProperties(one, other, type.shape());
      case DELEGATE ->
          test(type.delegate().unwrap(one), type.delegate().unwrap(other), type.delegate().type());
      case MAP -> sameEntries((Map<?, ?>) one, (Map<?, ?>) other, type.content());
      case SEQUENCE -> sameElements(one, other, type.content());
      case ANY, OPAQUE -> sameByOwnClass(one, other);
    };
  }

  private static boolean sameByOwnClass(Object one, Object other) {
    ValueType own = ValueType.ofInstance(one);
    // Objects with ids may refer to each other in a circle.
    boolean opens =
        own.rawClass() == ValueType.ofInstance(other).rawClass()
            && own.kind() != ValueType.Kind.ANY
            && own.kind() != ValueType.Kind.OPAQUE
            && !own.hasObjectIds();
    return opens ? test(one, other, own) : Objects.deepEquals(one, other);
  }

  private static boolean sameProperties(Object one, Object other, Shape shape) {
    return shape.properties().stream()
        .filter(property -> !property.has(JsonBackReference.class))
        .allMatch(property -> test(property.get(one), property.get(other), property.type()));
  }

  private static boolean sameEntries(Map<?, ?> one, Map<?, ?> other, ValueType content) {
    // A copy, since a sorted map finds keys that only its comparator takes for equal.
    Map<?, ?> others = new HashMap<>(other);
    return others.keySet().equals(new HashSet<>(one.keySet()))
        && one.entrySet().stream()
            .allMatch(entry -> test(entry.getValue(), others.get(entry.getKey()), content));
  }

  private static boolean sameElements(Object one, Object other, ValueType content) {
    List<?> these = new ArrayList<>(Containers.elementsOf(one));
    List<?> those = new ArrayList<>(Containers.elementsOf(other));
    if (these.size() != those.size()) {
      return false;
    }
    if (IntStream.range(0, these.size()).allMatch(i -> test(these.get(i), those.get(i), content))) {
      return true;
    }
    if (!(one instanceof Set) && !(other instanceof Set)) {
      return false;
    }
    Map<Object, Object> byEquals = new HashMap<>();
    those.forEach(element -> byEquals.put(element, element));
    return these.stream()
        .allMatch(
            element ->
                test(element, byEquals.get(element), content)
                    || those.stream().anyMatch(each -> test(element, each, content)));
  }
}
