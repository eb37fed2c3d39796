package io.stardao.dao.internal;

import io.stardao.annotation.ExpiresAt;
import io.stardao.annotation.Indexed;
import io.stardao.annotation.Unique;
import io.stardao.exception.InvalidModelException;
import io.stardao.mapping.internal.MappingPlan;
import io.stardao.model.internal.FieldPath;
import io.stardao.model.internal.Partials;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import io.stardao.tenant.TenantId;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Refuses the annotations of indexes, expiry and tenants where they have no effect. */
final class MisplacedIndexes {
  private static final List<Class<? extends Annotation>> MARKS =
      List.of(Indexed.class, Unique.class, ExpiresAt.class, TenantId.class);

  private final Shape model;
  private final Set<Class<?>> nested = new HashSet<>();

  private MisplacedIndexes(Shape model) {
    this.model = model;
  }

  /** {@code used} tells the properties that an index or the expiry reads. */
  static void refuse(MappingPlan plan, Predicate<Property> used) {
    MisplacedIndexes check = new MisplacedIndexes(plan.model().shape());
    for (Property property : check.model.properties()) {
      if (!plan.stores(property) && (used.test(property) || property.has(TenantId.class))) {
        throw check.notStored(property.name());
      }
    }
    // Looking at a generated partial would slow the start, and it has the model's annotations.
    if (check.model.roles().tenant() == null
        && !Partials.mirrors(plan.partialClass(), check.model)
        && plan.partial().shape().roles().tenant() != null) {
      throw new InvalidModelException(
          check.model.rawClass(),
          "only its partial has a @TenantId, which scopes nothing there",
          "Put the annotation on the model's property");
    }
    check.members(check.model.rawClass());
    check.nestedIn(check.model, "");
  }

  private void members(Class<?> type) {
    Arrays.stream(type.getDeclaredFields()).forEach(this::member);
    Arrays.stream(type.getDeclaredMethods()).forEach(this::member);
    Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
        .filter(above -> above != Object.class)
        .forEach(this::members);
  }

  private <M extends Member & AnnotatedElement> void member(M member) {
    for (Class<? extends Annotation> mark : MARKS) {
      if (member.isAnnotationPresent(mark)
          && !member.isSynthetic()
          && model.properties().stream()
              .noneMatch(property -> property.has(mark) && declares(member, mark, property))) {
        throw notStored(member.getName());
      }
    }
  }

  private static boolean declares(
      AnnotatedElement member, Class<? extends Annotation> mark, Property property) {
    // A setter or a renamed field is not among the elements, but Jackson hands on its annotation.
    Annotation own = member.getAnnotation(mark);
    return property.declarations().elements().contains(member)
        || (member instanceof Method method
            && method.getName().equalsIgnoreCase("set" + property.name()))
        || isVery(own, property.declarations().find(mark));
  }

  @SuppressWarnings("ReferenceEquality") // An equal one may stand on another member.
  private static boolean isVery(Annotation one, @Nullable Annotation other) {
    return one == other;
  }

  private InvalidModelException notStored(String member) {
    return new InvalidModelException(
        model.rawClass(),
        "'"
            + member
            + "' is not stored, so @Indexed, @Unique, @ExpiresAt and @TenantId have no effect on it",
        "Put the annotation on a stored property's getter or component. The constructor may derive its value");
  }

  /**
   * A nested class with a key of its own is another DAO's model, and its indexes are that one's.
   */
  private void nestedIn(Shape owner, String path) {
    for (Property property : owner.properties()) {
      String at = FieldPath.property(path, property.name());
      if (!path.isEmpty() && MARKS.stream().anyMatch(property::has)) {
        throw new InvalidModelException(
            model.rawClass(),
            "'"
                + at
                + "' is nested, where @Indexed, @Unique, @ExpiresAt and @TenantId have no effect",
            "Move it to the top level, or declare a native index in the DAO");
      }
      ValueType type = property.type();
      while (type.kind() == ValueType.Kind.SEQUENCE || type.kind() == ValueType.Kind.MAP) {
        type = type.content();
      }
      if (type.kind() == ValueType.Kind.MODEL
          && !Indexes.isCustom(property)
          && nested.add(type.rawClass())
          && type.shape().roles().id() == null) {
        nestedIn(type.shape(), at);
      }
    }
  }
}
