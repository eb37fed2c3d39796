package io.stardao.model.internal;

import com.fasterxml.jackson.annotation.JsonCreator;
import io.stardao.annotation.Creatable;
import io.stardao.annotation.Id;
import io.stardao.annotation.Updatable;
import java.lang.reflect.Executable;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.introspect.AnnotatedField;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedMethod;
import tools.jackson.databind.introspect.AnnotatedParameter;
import tools.jackson.databind.introspect.AnnotatedWithParams;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.introspect.PotentialCreators;
import tools.jackson.databind.json.JsonMapper;

/** Asks Jackson what the properties of a class are, and keeps only plain reflection objects. */
final class Introspector {
  private static final String MAKE_CONSTRUCTIBLE =
      "Make it a record, or give it a no-argument constructor, a @JsonCreator or a @JsonDeserialize(builder = ...)";

  private final Class<?> rawClass;
  private final JavaType type;
  private final JsonMapper mapper;
  private final Descriptions descriptions;
  private final Customization customization;

  private Introspector(JsonMapper mapper, JavaType type) {
    this.mapper = mapper;
    this.type = type;
    this.rawClass = type.getRawClass();
    this.descriptions = new Descriptions(mapper.deserializationConfig(), type);
    this.customization = Customization.of(descriptions.annotations());
  }

  static Introspection introspect(Type type) {
    // A shared mapper would keep every class that it has seen from being unloaded.
    JsonMapper mapper = StorageAnnotations.mapperBuilder(new StorageAnnotations()).build();
    Introspector introspector = new Introspector(mapper, mapper.constructType(type));
    try {
      return introspector.run();
    } catch (IllegalArgumentException | IllegalStateException | JacksonException e) {
      return introspector.unusable(
          "is refused by Jackson (" + e.getMessage() + ")", "Correct its Jackson annotations");
    }
  }

  private Introspection run() {
    BeanDescription written = descriptions.written();
    if (written.findJsonValueAccessor() != null) {
      return leftToJackson("is written as its @JsonValue");
    }
    if (rawClass.isEnum()) {
      return unusable("is an enum", "Use a class with properties");
    }
    if (written.findAnyGetter() != null || written.getObjectIdInfo() != null) {
      return leftToJackson("uses @JsonAnyGetter or @JsonIdentityInfo");
    }
    Descriptions.Target target = descriptions.read();
    PotentialCreators creators = target.description().getPotentialCreators();
    if (!creators.hasPropertiesBased() && !creators.getExplicitDelegating().isEmpty()) {
      return leftToJackson("has a delegating @JsonCreator");
    }
    AnnotatedWithParams creator =
        creators.hasPropertiesBased()
            ? creators.propertiesBased.creator()
            : noArgumentCreator(target.description());
    if (creator == null
        || (target.isBuilder() && target.finisher() == null)
        || target.description().isNonStaticInnerClass()) {
      return unusable(
          "has no constructor or builder that Jackson can call",
          MAKE_CONSTRUCTIBLE
              + " (constructor parameters need the compiler's -parameters flag), or, for a base type, @JsonTypeInfo");
    }
    return link(written, target, creator);
  }

  private Introspection link(
      BeanDescription written, Descriptions.Target target, AnnotatedWithParams creator) {
    Set<String> ignored =
        mapper
            .serializationConfig()
            .getAnnotationIntrospector()
            .findPropertyIgnoralByName(mapper.serializationConfig(), descriptions.annotations())
            .getIgnored();
    List<Property> properties = new ArrayList<>();
    List<Integer> arguments = new ArrayList<>(Collections.nCopies(creator.getParameterCount(), -1));
    List<Construction.Setter> setters = new ArrayList<>();
    for (BeanPropertyDefinition definition : written.findProperties()) {
      AnnotatedMember accessor = definition.getAccessor();
      BeanPropertyDefinition mutator =
          accessor == null || ignored.contains(definition.getName())
              ? null
              : target.mutatorOf(definition.getInternalName(), definition.getName());
      if (accessor == null || mutator == null) {
        if (accessor != null
            && (accessor.hasAnnotation(Updatable.class)
                || accessor.hasAnnotation(Creatable.class)
                || accessor.hasAnnotation(Id.class))) {
          return unusable(
              "has no way to set property '" + definition.getInternalName() + "'",
              "Add a setter, a builder method that Jackson finds or a constructor parameter for it");
        }
        continue;
      }
      int index = properties.size();
      properties.add(
          new Property(
              rawClass, index, propertyName(definition, accessor), definition.getName(), accessor));
      int parameter = parameterOf(mutator, creator);
      AnnotatedMember setter = mutator.getNonConstructorMutator();
      if (parameter >= 0) {
        arguments.set(parameter, index);
      } else if (setter != null) {
        setter.fixAccess(true);
        setters.add(
            new Construction.Setter(
                index,
                setter.getMember(),
                setter instanceof AnnotatedMethod method
                    ? method.getRawParameterType(0)
                    : setter.getRawType()));
      }
    }
    if (properties.isEmpty() && !rawClass.isRecord()) {
      return unusable(
          "has no property that Jackson can both read and set",
          "Give it getters, or put @JsonProperty on accessors that have no 'get' prefix");
    }
    AnnotatedWithParams finisher = target.finisher();
    Construction construction =
        new Construction(
            accessible(creator),
            List.copyOf(arguments),
            List.copyOf(setters),
            finisher == null ? null : accessible(finisher));
    return new Introspection(new Shape(type, properties, construction), customization, "", "");
  }

  private String propertyName(BeanPropertyDefinition definition, AnnotatedMember accessor) {
    String name = definition.getInternalName();
    // Jackson calls getURL() "URL", but a field "url" behind it says what the author calls it.
    if (!name.isEmpty() && Character.isUpperCase(name.charAt(0))) {
      for (AnnotatedField field : descriptions.annotations().fields()) {
        if (field.getName().equalsIgnoreCase(name)) {
          return field.getName();
        }
      }
    }
    // A generated partial cannot have a field called "default", so it has "default_".
    return accessor instanceof AnnotatedField
            && name.endsWith("_")
            && rawClass.getSimpleName().startsWith("Partial")
            && definition.isExplicitlyNamed()
        ? name.substring(0, name.length() - 1)
        : name;
  }

  private static int parameterOf(BeanPropertyDefinition mutator, AnnotatedWithParams creator) {
    for (Iterator<AnnotatedParameter> all = mutator.getConstructorParameters(); all.hasNext(); ) {
      AnnotatedParameter parameter = all.next();
      if (parameter.getOwner().getMember().equals(creator.getMember())) {
        return parameter.getIndex();
      }
    }
    return -1;
  }

  private static @Nullable AnnotatedWithParams noArgumentCreator(BeanDescription description) {
    for (AnnotatedMethod factory : description.getFactoryMethods()) {
      if (factory.getParameterCount() == 0 && factory.hasAnnotation(JsonCreator.class)) {
        return factory;
      }
    }
    return description.getType().isAbstract() ? null : description.findDefaultConstructor();
  }

  private static Executable accessible(AnnotatedWithParams executable) {
    executable.fixAccess(true);
    return (Executable) executable.getMember();
  }

  private Introspection leftToJackson(String why) {
    return new Introspection(
        null,
        customization.and(new Customization(true, true, false)),
        why,
        "Use it as a property of a model, not as the model");
  }

  private Introspection unusable(String problem, String remedy) {
    return new Introspection(null, customization, problem, remedy);
  }
}
