package io.stardao.model.internal.introspect;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.AnnotationIntrospector;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.annotation.JsonPOJOBuilder;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.AnnotatedField;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedMethod;
import tools.jackson.databind.introspect.AnnotatedWithParams;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.introspect.ClassIntrospector;
import tools.jackson.databind.introspect.PotentialCreator;
import tools.jackson.databind.type.TypeBindings;

/** Jackson's two descriptions of a class under one configuration: how it is read and written. */
public final class Descriptions {
  private final ClassIntrospector introspector;
  private final MapperConfig<?> config;
  private final JavaType type;
  private final AnnotatedClass annotations;

  public Descriptions(MapperConfig<?> config, JavaType type) {
    this.config = config;
    this.introspector = config.classIntrospectorInstance().forOperation(config);
    this.type = type;
    this.annotations = introspector.introspectClassAnnotations(type);
  }

  AnnotatedClass annotations() {
    return annotations;
  }

  public BeanDescription written() {
    return introspector.introspectForSerialization(type, annotations);
  }

  /**
   * Returns the properties that Jackson writes: the class's own, then those of the implementation
   * that it is read as. Immutables names them only there.
   */
  public List<BeanPropertyDefinition> writtenProperties(BeanDescription own) {
    List<BeanPropertyDefinition> all = new ArrayList<>(own.findProperties());
    JavaType implementation = implementation();
    if (!implementation.equals(type)) {
      all.addAll(
          introspector
              .introspectForSerialization(
                  implementation, introspector.introspectClassAnnotations(implementation))
              .findProperties());
    }
    all.removeIf(definition -> definition.getAccessor() == null);
    return all;
  }

  /**
   * Returns the class that the instances of an abstract type have, if it names one; else the type.
   */
  JavaType implementation() {
    Class<?> builder = config.getAnnotationIntrospector().findPOJOBuilder(config, annotations);
    Class<?> built = builder == null ? concrete().getRawClass() : ImplicitNames.builtBy(builder);
    return type.isAbstract() && type.getRawClass().isAssignableFrom(built)
        ? config.getTypeFactory().constructSpecializedType(type, built)
        : type;
  }

  /** Returns the class's own declaration of a getter that its implementation overrides. */
  public AnnotatedMember declared(AnnotatedMember accessor) {
    AnnotatedMethod own =
        accessor instanceof AnnotatedMethod
                && !accessor.getDeclaringClass().isAssignableFrom(type.getRawClass())
            ? annotations.findMethod(accessor.getName(), null)
            : null;
    return own != null ? own : accessor;
  }

  /** Returns the class that Jackson reads in place of this one, which is mostly the same. */
  JavaType concrete() {
    return config.getAnnotationIntrospector().refineDeserializationType(config, annotations, type);
  }

  /** Describes what Jackson sets properties on: the class, its implementation or its builder. */
  public Target read() {
    AnnotationIntrospector annotationIntrospector = config.getAnnotationIntrospector();
    JavaType concrete = concrete();
    BeanDescription own = forDeserialization(concrete);
    Class<?> builder = annotationIntrospector.findPOJOBuilder(config, own.getClassInfo());
    if (builder != null) {
      BeanDescription description =
          introspector.introspectForDeserializationWithBuilder(
              config
                  .getTypeFactory()
                  .constructParametricType(
                      builder,
                      builder.getTypeParameters().length == 0
                          ? TypeBindings.emptyBindings()
                          : type.getBindings()),
              own);
      JsonPOJOBuilder.Value naming =
          annotationIntrospector.findPOJOBuilderConfig(config, description.getClassInfo());
      return new Target(
          description,
          true,
          description.findMethod(
              naming == null ? JsonPOJOBuilder.DEFAULT_BUILD_METHOD : naming.buildMethodName,
              null));
    }
    // A generated partial, or Immutables' class, hands a nested builder to a delegating creator.
    for (PotentialCreator creator : own.getPotentialCreators().getExplicitDelegating()) {
      if (creator.paramCount() == 1
          && creator.creator().getRawParameterType(0).getEnclosingClass() == concrete.getRawClass()
          && own.findJsonValueAccessor() == null
          && !creator.creator().getParameterType(0).isEnumType()) {
        return new Target(
            forDeserialization(creator.creator().getParameterType(0)), true, creator.creator());
      }
    }
    return new Target(own, false, null);
  }

  private BeanDescription forDeserialization(JavaType target) {
    return introspector.introspectForDeserialization(
        target,
        target.equals(type) ? annotations : introspector.introspectClassAnnotations(target));
  }

  /** The class that takes the values and, if it is a builder, what turns it into the instance. */
  public record Target(
      BeanDescription description, boolean isBuilder, @Nullable AnnotatedWithParams finisher) {
    /** Returns what takes the value of a property, or null if nothing does. */
    public @Nullable BeanPropertyDefinition mutatorOf(String name, String jsonName) {
      BeanPropertyDefinition byJsonName = null;
      for (BeanPropertyDefinition candidate : description.findProperties()) {
        if (candidate.hasConstructorParameter()
            || candidate.hasSetter()
            || (candidate.hasField() && isAssignable(candidate))) {
          if (candidate.getInternalName().equals(name)) {
            return candidate;
          }
          if (candidate.getName().equals(jsonName)) {
            byJsonName = candidate;
          }
        }
      }
      return byJsonName;
    }

    private static boolean isAssignable(BeanPropertyDefinition candidate) {
      AnnotatedField field = candidate.getField();
      return !Modifier.isFinal(field.getModifiers())
          || (field.hasAnnotation(JsonProperty.class)
              && !field.getDeclaringClass().isRecord()
              && !field.isPublic());
    }
  }
}
