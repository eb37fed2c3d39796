package io.stardao.model.internal.kotlin;

import io.stardao.model.internal.Construction;
import io.stardao.model.internal.Customization;
import io.stardao.model.internal.InstanceAccess;
import io.stardao.model.internal.Language;
import io.stardao.model.internal.ModelProblem;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.UnstoredState;
import io.stardao.model.internal.introspect.Introspection;
import java.lang.reflect.Member;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.PotentialCreator;

/** The one way into this package. For a class of Java's it answers as Java does. */
public final class KotlinLanguage implements Language {
  @Override
  public boolean isJava(Class<?> type) {
    return !KotlinClass.isKotlin(type);
  }

  @Override
  public @Nullable WrittenType typeOf(Member member) {
    KotlinClass.Declared property = KotlinClass.propertyOf(member);
    return property == null ? null : property.type();
  }

  @Override
  public @Nullable Boxing boxingOf(@Nullable Class<?> type) {
    return ValueClass.of(type);
  }

  @Override
  public boolean isInitialized(Member member) {
    KotlinClass.Declared property = KotlinClass.propertyOf(member);
    return property != null && property.initialized();
  }

  @Override
  public boolean hasDefaultArgument(Member creator, int parameter) {
    DefaultArguments defaults = DefaultArguments.of(creator);
    return defaults != null && defaults.has(parameter);
  }

  @Override
  public @Nullable String parameterName(AnnotatedMember member) {
    return KotlinNames.ofParameter(member);
  }

  @Override
  public @Nullable String implicitName(AnnotatedMember member, String ownName) {
    return KotlinNames.ofOddProperty(member, ownName);
  }

  @Override
  public @Nullable String propertyName(Member getter) {
    return KotlinNames.ofFlag(getter);
  }

  @Override
  public boolean isMangled(Member member) {
    return KotlinNames.isMangled(member);
  }

  @Override
  public @Nullable PotentialCreator primaryAmong(
      Class<?> type, List<PotentialCreator> constructors) {
    return KotlinNames.primaryAmong(type, constructors);
  }

  @Override
  public @Nullable Introspection introspect(AnnotatedClass type, Customization customization) {
    ModelProblem unreadable = KotlinLosses.withoutReflection(type.getRawType());
    if (unreadable != null) {
      return new Introspection(null, null, customization, unreadable);
    }
    ValueClass inline = ValueClass.of(type.getRawType());
    return inline == null ? null : inline.introspect(type, customization);
  }

  @Override
  public @Nullable String remedyForConstructor(Class<?> type) {
    return KotlinClass.lacksReflection(type) ? KotlinLosses.ADD_REFLECTION : null;
  }

  @Override
  public UnstoredState withWarnings(
      UnstoredState found, Class<?> type, List<Property> properties, Construction construction) {
    return KotlinLosses.addTo(found, type, properties, construction);
  }

  @Override
  public InstanceAccess access(
      InstanceAccess plain, List<Property> properties, Construction construction) {
    return KotlinAccess.around(plain, properties, construction);
  }

  @Override
  public List<JacksonModule> storageModules() {
    return List.of(new KotlinStorageModule());
  }
}
