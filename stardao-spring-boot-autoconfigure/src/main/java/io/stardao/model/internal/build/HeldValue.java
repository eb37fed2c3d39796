package io.stardao.model.internal.build;

import io.stardao.model.internal.OptionalForm;
import io.stardao.model.internal.Property;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an instance holds for a property. A getter that masks the value or falls back on another is
 * told by comparing it with the instance's fields, so that a mask is never stored.
 *
 * @param value what the instance holds, or what it was given if no field shows that
 * @param shown what the getter returns
 */
record HeldValue(@Nullable Object value, @Nullable Object shown, boolean masked) {
  private static final ClassValue<List<Field>> FIELDS =
      new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
          return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
              .flatMap(each -> Arrays.stream(each.getDeclaredFields()))
              .filter(field -> !Modifier.isStatic(field.getModifiers()) && field.trySetAccessible())
              .toList();
        }
      };

  static HeldValue of(Object instance, Property property, @Nullable Object given) {
    if (!(property.accessor() instanceof Method getter)
        || Modifier.isAbstract(getter.getModifiers())) {
      Object value = property.get(instance);
      return new HeldValue(value, value, false);
    }
    Object shown = shownBy(instance, property);
    List<Field> fields = FIELDS.get(instance.getClass());
    for (Field field : fields) {
      if (field.getName().equals(property.name()) || field.getName().equals(getter.getName())) {
        Object value = property.boxed(read(field, instance));
        return value != null && !property.valueClass().isInstance(value)
            ? new HeldValue(given, shown, true)
            : SameValue.test(value, shown, property.type())
                ? new HeldValue(shown, shown, false)
                : new HeldValue(value, shown, true);
      }
    }
    boolean held =
        shown != null
            && fields.stream()
                .map(field -> read(field, instance))
                .filter(property.valueClass()::isInstance)
                .anyMatch(value -> Objects.deepEquals(value, shown));
    return held || (shown == null && given == null)
        ? new HeldValue(shown, shown, false)
        : new HeldValue(given, shown, true);
  }

  /** A getter may throw for want of a value, as that of a Kotlin {@code lateinit} does. */
  private static @Nullable Object shownBy(Object instance, Property property) {
    try {
      return property.get(instance);
    } catch (RuntimeException noValue) {
      return null;
    }
  }

  private static @Nullable Object read(Field field, Object instance) {
    try {
      return OptionalForm.unwrap(field.get(instance));
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }
}
