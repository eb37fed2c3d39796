package io.stardao.model.internal.kotlin;

import com.fasterxml.jackson.annotation.JsonCreator;
import io.stardao.model.internal.introspect.ImplicitNames;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedParameter;
import tools.jackson.databind.introspect.PotentialCreator;

/** Tells Jackson what Kotlin calls the members that JavaBeans rules cannot name. */
final class KotlinNames {
  private KotlinNames() {}

  /** Returns the name of a constructor's parameter, which needs no compiler flag; or null. */
  static @Nullable String ofParameter(AnnotatedMember member) {
    if (!(member instanceof AnnotatedParameter parameter)) {
      return null;
    }
    Member owner = parameter.getOwner().getMember();
    // Naming those of another constructor would make it a creator where it was none.
    return owner.equals(KotlinClass.of(owner.getDeclaringClass()).primary())
            || parameter.getOwner().hasAnnotation(JsonCreator.class)
        ? KotlinClass.argumentsOf(owner).stream()
            .skip(parameter.getIndex())
            .map(KotlinClass.Argument::name)
            .findFirst()
            .orElse(null)
        : null;
  }

  /**
   * Returns the property of a member whose getter is no bean's: {@code getId-3xY} of a value class,
   * or {@code isOn} where that is no boolean. Else null.
   */
  static @Nullable String ofOddProperty(AnnotatedMember member, String ownName) {
    for (KotlinClass.Declared property : KotlinClass.of(member.getDeclaringClass()).properties()) {
      boolean belongs =
          member instanceof AnnotatedParameter
              ? property.name().equals(ownName)
              : property.members().contains(member.getMember());
      if (belongs && property.members().stream().anyMatch(KotlinNames::isOddGetter)) {
        return property.name();
      }
    }
    return null;
  }

  /**
   * Returns {@code isActive} for a {@code val} of that name, which Jackson calls "active"; else
   * null. A {@code var} is a whole bean property, and has always gone by the bean's name.
   */
  static @Nullable String ofFlag(Member getter) {
    KotlinClass.Declared property = KotlinClass.propertyOf(getter);
    return property != null && !property.mutable() && property.name().equals(getter.getName())
        ? property.name()
        : null;
  }

  /** Returns the primary constructor if each parameter is a property or has a default; or null. */
  static @Nullable PotentialCreator primaryAmong(Class<?> type, List<PotentialCreator> creators) {
    Executable primary = KotlinClass.of(type).primary();
    if (primary == null
        || primary.getParameterCount() == 0
        || Modifier.isAbstract(type.getModifiers())
        || !KotlinClass.argumentsOf(primary).stream()
            .allMatch(
                each -> each.hasDefault() || ImplicitNames.fieldOf(type, each.name()) != null)) {
      return null;
    }
    return creators.stream()
        .filter(each -> each.creator().getMember().equals(primary))
        .findFirst()
        .orElse(null);
  }

  static boolean isMangled(Member member) {
    return member.getName().indexOf('-') > 0;
  }

  private static boolean isOddGetter(Member member) {
    return member instanceof Method getter
        && getter.getParameterCount() == 0
        && (isMangled(getter)
            || (getter.getName().startsWith("is")
                && getter.getReturnType() != boolean.class
                && getter.getReturnType() != Boolean.class));
  }
}
