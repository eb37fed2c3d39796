package io.stardao.model.internal.introspect;

import io.stardao.model.internal.Declarations;
import io.stardao.model.internal.Language.WrittenType;
import java.lang.reflect.AnnotatedArrayType;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.ParameterizedType;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How a type is written: on Java's fields and getters, and in the source of another {@link
 * io.stardao.model.internal.Language}.
 */
public record TypeUses(List<AnnotatedType> java, WrittenType written) {
  static final TypeUses NONE = new TypeUses(List.of(), WrittenType.UNKNOWN);

  /** Returns the uses of a property's type, without an enclosing optional. */
  public static TypeUses of(Declarations declarations, WrittenType written) {
    return new TypeUses(
        declarations.elements().stream()
            .map(Declarations::typeOf)
            .map(
                use ->
                    use.getType() instanceof ParameterizedType generic
                            && generic.getRawType() == Optional.class
                        ? lastArgument(use)
                        : use)
            .filter(Objects::nonNull)
            .toList(),
        written.raw() == Optional.class ? written.content() : written);
  }

  boolean isNullable() {
    return written.nullable() || java.stream().anyMatch(Declarations::isNullable);
  }

  /** Returns the uses of its elements or map values. */
  TypeUses content() {
    return new TypeUses(
        java.stream().map(TypeUses::lastArgument).filter(Objects::nonNull).toList(),
        written.content());
  }

  private static @Nullable AnnotatedType lastArgument(AnnotatedType use) {
    if (use instanceof AnnotatedParameterizedType generic) {
      AnnotatedType[] arguments = generic.getAnnotatedActualTypeArguments();
      return arguments.length == 0 ? null : arguments[arguments.length - 1];
    }
    return use instanceof AnnotatedArrayType array
        ? array.getAnnotatedGenericComponentType()
        : null;
  }
}
