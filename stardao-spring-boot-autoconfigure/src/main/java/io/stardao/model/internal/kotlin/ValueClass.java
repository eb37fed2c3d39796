package io.stardao.model.internal.kotlin;

import io.stardao.model.internal.Customization;
import io.stardao.model.internal.Delegate;
import io.stardao.model.internal.InstanceAccess;
import io.stardao.model.internal.Language;
import io.stardao.model.internal.ModelProblem;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.ReflectiveAccess;
import io.stardao.model.internal.introspect.ImplicitNames;
import io.stardao.model.internal.introspect.Introspection;
import io.stardao.model.internal.introspect.Introspector;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.AnnotatedMember;

/**
 * A Kotlin value class. Fields and parameters mostly hold its bare content, but inside the library
 * a value is always boxed, as it is in a list or as a DAO's key.
 */
record ValueClass(Class<?> type, Method boxer, Method unboxer, Method checker)
    implements Language.Boxing {
  private static final ClassValue<Optional<ValueClass>> CACHE =
      new ClassValue<>() {
        @Override
        protected Optional<ValueClass> computeValue(Class<?> type) {
          try {
            Method unboxer = type.getDeclaredMethod("unbox-impl");
            Method boxer = type.getDeclaredMethod("box-impl", unboxer.getReturnType());
            Method checker = type.getDeclaredMethod("constructor-impl", unboxer.getReturnType());
            Stream.of(boxer, unboxer, checker).forEach(each -> each.setAccessible(true));
            return Optional.of(new ValueClass(type, boxer, unboxer, checker));
          } catch (NoSuchMethodException ordinaryClass) {
            return Optional.empty();
          }
        }
      };

  /** Returns null unless {@code type} is a value class. */
  static @Nullable ValueClass of(@Nullable Class<?> type) {
    return type != null && KotlinClass.isKotlin(type) ? CACHE.get(type).orElse(null) : null;
  }

  @Override
  public boolean isBareIn(Class<?> compiled) {
    return compiled == unboxer.getReturnType();
  }

  @Override
  public @Nullable Object box(@Nullable Object bare) {
    return bare == null ? null : call(boxer, bare);
  }

  @Override
  public @Nullable Object unbox(@Nullable Object boxed) {
    return boxed == null ? null : ReflectiveAccess.call(unboxer, boxed);
  }

  /** Returns what the class is. {@code members} are its own, with Jackson's annotations. */
  Introspection introspect(AnnotatedClass members, Customization customization) {
    // The content of UInt or Duration is an encoding, and not the value.
    if (type.getName().startsWith("kotlin.")) {
      return refused(
          customization,
          "is one of Kotlin's own value classes, which have no stored form",
          "Use a signed number, or a type of java.time");
    }
    Field field = ImplicitNames.fieldsOf(type).findFirst().orElseThrow();
    KotlinClass.Declared content = KotlinClass.propertyOf(field);
    if (content == null || content.type().nullable() || field.getType() == Object.class) {
      return refused(
          customization,
          "is a value class around a nullable type, Any or a type variable",
          "Wrap a definite type, and make the property nullable if it may be absent");
    }
    Property value =
        new Property(
            type,
            0,
            content.name(),
            content.name(),
            accessor(members, content),
            Property.Origin.DECLARED);
    ModelProblem lost = KotlinConstraints.lostOn(value, List.of());
    if (lost != null) {
      return new Introspection(null, null, customization, lost);
    }
    return new Introspection(
        null,
        new Delegate(
            value::type,
            value::get,
            inner -> call(boxer, call(checker, value.compiledAs(field.getType(), inner))),
            value),
        customization.with(Customization.Mark.SERIALIZED),
        new ModelProblem("is a value class", Introspector.AS_PROPERTY));
  }

  private static AnnotatedMember accessor(AnnotatedClass members, KotlinClass.Declared content) {
    return Stream.<Iterable<? extends AnnotatedMember>>of(members.memberMethods(), members.fields())
        .flatMap(each -> StreamSupport.stream(each.spliterator(), false))
        .filter(each -> content.members().contains(each.getMember()))
        .findFirst()
        .orElseThrow();
  }

  private static Introspection refused(Customization customization, String problem, String remedy) {
    return new Introspection(null, null, customization, new ModelProblem(problem, remedy));
  }

  private static Object call(Method method, @Nullable Object argument) {
    try {
      return ReflectiveAccess.callStatic(method, new Object[] {argument});
    } catch (ReflectiveOperationException e) {
      throw InstanceAccess.unchecked(e);
    }
  }
}
