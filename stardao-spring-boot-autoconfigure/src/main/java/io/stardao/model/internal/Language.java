package io.stardao.model.internal;

import io.stardao.model.internal.introspect.Introspection;
import java.lang.annotation.Annotation;
import java.lang.reflect.Member;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.PotentialCreator;

/**
 * What a class's source says beyond Java's reflection. The default methods answer for Java, and the
 * plug-in in {@code model.internal.kotlin} answers for both where Kotlin is on the class path.
 */
public interface Language {
  /** Returns the answers for the languages on the class path. */
  static Language get() {
    class Holder {
      static final Language FOUND =
          Plugins.isPresent("kotlin.Metadata") ? Plugins.load(Language.class) : new Language() {};
    }
    return Holder.FOUND;
  }

  /**
   * A type as it is written.
   *
   * @param raw its class, boxed if that is a value class; null for a type variable
   */
  record WrittenType(
      @Nullable Class<?> raw,
      boolean nullable,
      List<WrittenType> arguments,
      List<Annotation> annotations) {
    public static final WrittenType UNKNOWN = new WrittenType(null, false, List.of(), List.of());

    /** Returns the type of its elements or map values. */
    public WrittenType content() {
      return arguments.isEmpty() ? UNKNOWN : arguments.get(arguments.size() - 1);
    }
  }

  /** A value class, which fields and parameters mostly hold as its bare content. */
  interface Boxing {
    Class<?> type();

    /** Returns true if a member that is compiled to {@code compiled} holds the bare content. */
    boolean isBareIn(Class<?> compiled);

    @Nullable Object box(@Nullable Object bare);

    @Nullable Object unbox(@Nullable Object boxed);
  }

  /** Returns true if a class is written in Java. */
  default boolean isJava(Class<?> type) {
    return true;
  }

  /**
   * Returns the type of the property that a member belongs to, or null if the language has no
   * properties.
   */
  default @Nullable WrittenType typeOf(Member member) {
    return null;
  }

  /** Returns null unless {@code type} is a value class. */
  default @Nullable Boxing boxingOf(@Nullable Class<?> type) {
    return null;
  }

  /** Returns true if the property that a member belongs to is declared with an initial value. */
  default boolean isInitialized(Member member) {
    return false;
  }

  default boolean hasDefaultArgument(Member creator, int parameter) {
    return false;
  }

  /** Returns the name of a creator's parameter, or null to leave that to reflection. */
  default @Nullable String parameterName(AnnotatedMember member) {
    return null;
  }

  /** Returns the property of a member that the JavaBeans rules cannot name, or null. */
  default @Nullable String implicitName(AnnotatedMember member, String ownName) {
    return null;
  }

  /** Returns the name of a getter's property where that is not the one in its JSON, or null. */
  default @Nullable String propertyName(Member getter) {
    return null;
  }

  /** Returns true if the compiler has added a hash to a member's name. */
  default boolean isMangled(Member member) {
    return false;
  }

  /** Returns the constructor that the language prefers, or null. */
  default @Nullable PotentialCreator primaryAmong(
      Class<?> type, List<PotentialCreator> constructors) {
    return null;
  }

  /** Returns what a class is if Jackson cannot tell, as for a value class; else null. */
  default @Nullable Introspection introspect(AnnotatedClass type, Customization customization) {
    return null;
  }

  /** Returns the remedy for a class without a usable constructor, or null for the usual one. */
  default @Nullable String remedyForConstructor(Class<?> type) {
    return null;
  }

  /**
   * Returns {@code found} with a warning about what the source declares but would be passed over.
   */
  default UnstoredState withWarnings(
      UnstoredState found, Class<?> type, List<Property> properties, Construction construction) {
    return found;
  }

  /**
   * Adds to {@code plain} what the compiler does at each call, or returns it if that is nothing.
   */
  default InstanceAccess access(
      InstanceAccess plain, List<Property> properties, Construction construction) {
    return plain;
  }

  /** Returns the modules that make the storage mapper agree with these answers. */
  default List<JacksonModule> storageModules() {
    return List.of();
  }
}
