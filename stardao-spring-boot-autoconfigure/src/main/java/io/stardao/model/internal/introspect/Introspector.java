package io.stardao.model.internal.introspect;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonCreator;
import io.stardao.model.internal.Customization;
import io.stardao.model.internal.Delegate;
import io.stardao.model.internal.Language;
import io.stardao.model.internal.ModelProblem;
import io.stardao.model.internal.OptionalForm;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import java.lang.reflect.Type;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedMethod;
import tools.jackson.databind.introspect.AnnotatedWithParams;
import tools.jackson.databind.introspect.PotentialCreator;
import tools.jackson.databind.introspect.PotentialCreators;
import tools.jackson.databind.json.JsonMapper;

/** Asks Jackson what a class is, and keeps only plain reflection objects. */
public final class Introspector {
  public static final String AS_PROPERTY = "Use it as a property of a model, not as the model";

  private final JavaType type;
  private final Descriptions descriptions;
  private final Customization customization;
  private final JsonMapper mapper;

  private Introspector(JsonMapper mapper, JavaType type) {
    this.mapper = mapper;
    this.type = type;
    this.descriptions = new Descriptions(mapper.deserializationConfig(), type);
    this.customization = Customization.of(descriptions.annotations());
  }

  public static Introspection introspect(Type type) {
    return introspect(type, new StorageAnnotations());
  }

  /** Returns what a class is if its annotations are read in another way. */
  public static Introspection introspect(Type type, StorageAnnotations annotations) {
    // A shared mapper would keep every class that it has seen from being unloaded.
    return introspect(StorageAnnotations.mapperBuilder(annotations).build(), type);
  }

  /** Returns the shape that a class has under a mapper with mix-ins, or null if it has none. */
  public static @Nullable Shape shapeUnder(JsonMapper mapper, JavaType type) {
    return introspect(mapper, type).shape();
  }

  private static Introspection introspect(JsonMapper mapper, Type type) {
    Introspector introspector = new Introspector(mapper, mapper.constructType(type));
    try {
      return introspector.run();
    } catch (IllegalArgumentException | IllegalStateException | JacksonException e) {
      return introspector.unusable(
          "is refused by Jackson (" + e.getMessage() + ")", "Correct its Jackson annotations");
    }
  }

  private Introspection run() {
    Introspection special = Language.get().introspect(descriptions.annotations(), customization);
    if (special != null) {
      return special;
    }
    BeanDescription written = descriptions.written();
    if (written.findJsonValueAccessor() != null) {
      return valueObject(written.findJsonValueAccessor());
    }
    if (type.isEnumType()) {
      return unusable("is an enum", "Use a class with properties");
    }
    Descriptions.Target target = descriptions.read();
    PotentialCreators creators = target.description().getPotentialCreators();
    if (!creators.hasPropertiesBased() && !creators.getExplicitDelegating().isEmpty()) {
      return leftToJackson(null, "has a delegating @JsonCreator");
    }
    AnnotatedWithParams creator =
        creators.hasPropertiesBased()
            ? creators.propertiesBased.creator()
            : noArgumentCreator(target.description());
    if (creator == null
        || (target.isBuilder() && target.finisher() == null)
        || target.description().isNonStaticInnerClass()) {
      return type.isAbstract()
              && (customization.has(Customization.Mark.POLYMORPHIC)
                  || type.getRawClass().isSealed())
          ? baseType()
          : unusable(
              "has no constructor or builder that Jackson can call",
              requireNonNullElse(
                  Language.get().remedyForConstructor(type.getRawClass()),
                  "Make it a record, or give it a no-argument constructor, a @JsonCreator or a @JsonDeserialize(builder = ...)"
                      + " (constructor parameters need the compiler's -parameters flag), or, for a base type, @JsonTypeInfo"));
    }
    PropertyLinker linker =
        new PropertyLinker(mapper, type, descriptions, written, target, creator);
    ModelProblem problem = linker.link();
    if (problem != null) {
      return new Introspection(null, null, customization, problem);
    }
    Shape shape = linker.shape();
    Customization custom = customization;
    if (written.getObjectIdInfo() != null) {
      custom = custom.with(Customization.Mark.SERIALIZED, Customization.Mark.OBJECT_IDS);
    }
    if (written.findAnyGetter() != null) {
      custom = custom.with(Customization.Mark.SERIALIZED);
    }
    return new Introspection(shape, null, custom, null);
  }

  private Introspection baseType() {
    return unusable(
        "is polymorphic, and a table holds rows of one class",
        customization.has(Customization.Mark.POLYMORPHIC)
            ? "Make the model a record with the key and the shared properties, and hold this type in a property of it; or give each subtype its own DAO"
            : "Give it @JsonTypeInfo and @JsonSubTypes, and hold it in a property of the model");
  }

  private Introspection valueObject(AnnotatedMember value) {
    PotentialCreators creators = descriptions.read().description().getPotentialCreators();
    List<PotentialCreator> takers =
        (creators.getExplicitDelegating().isEmpty()
                ? Stream.concat(
                    creators.getImplicitDelegatingConstructors().stream(),
                    creators.getImplicitDelegatingFactories().stream())
                : creators.getExplicitDelegating().stream())
            .filter(creator -> creator.paramCount() == 1)
            .toList();
    // With another creator, or one of another type, only Jackson knows what a body may hold.
    boolean mirrored =
        takers.size() == 1
            && !creators.hasPropertiesBased()
            && !type.isEnumType()
            && OptionalForm.of(value.getRawType()) == OptionalForm.NONE
            && takers.get(0).creator().getParameterType(0).equals(value.getType());
    String name = ImplicitNames.withoutGet(value.getName());
    return leftToJackson(
        mirrored
            ? Delegate.of(
                new Property(type.getRawClass(), 0, name, name, value, Property.Origin.DECLARED),
                PropertyLinker.accessible(takers.get(0).creator()))
            : null,
        "is written as its @JsonValue");
  }

  private static @Nullable AnnotatedWithParams noArgumentCreator(BeanDescription description) {
    for (AnnotatedMethod factory : description.getFactoryMethods()) {
      if (factory.getParameterCount() == 0 && factory.hasAnnotation(JsonCreator.class)) {
        return factory;
      }
    }
    return description.getType().isAbstract() ? null : description.findDefaultConstructor();
  }

  private Introspection leftToJackson(@Nullable Delegate delegate, String why) {
    Customization custom = customization.with(Customization.Mark.SERIALIZED);
    return new Introspection(
        null,
        delegate,
        delegate == null ? custom.with(Customization.Mark.OWN_READER) : custom,
        new ModelProblem(why, AS_PROPERTY));
  }

  private Introspection unusable(String problem, String remedy) {
    return new Introspection(null, null, customization, new ModelProblem(problem, remedy));
  }
}
