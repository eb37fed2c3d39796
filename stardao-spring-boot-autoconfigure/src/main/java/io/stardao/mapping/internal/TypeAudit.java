package io.stardao.mapping.internal;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import io.stardao.exception.InvalidModelException;
import io.stardao.mapping.internal.codec.MapKeys;
import io.stardao.mapping.internal.jackson.JacksonBridge;
import io.stardao.model.internal.FieldPath;
import io.stardao.model.internal.ModelProblem;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Goes through every type that a model can reach, also inside the values that Jackson writes, and
 * refuses the model if one of them would not be stored whole.
 */
final class TypeAudit {
  private static final String OR_MODULE =
      ". Or pass the DAO's constructor a DaoContext with a storage module for the type";

  private final Class<?> model;
  private final boolean hasModules;
  private final Supplier<JacksonBridge> bridge;
  private final Set<Object> seen = new HashSet<>();
  private final List<String> warnings = new ArrayList<>();
  private final Set<Class<?>> reached = ConcurrentHashMap.newKeySet();

  TypeAudit(Class<?> model, boolean hasModules, Supplier<JacksonBridge> bridge) {
    this.model = model;
    this.hasModules = hasModules;
    this.bridge = bridge;
  }

  /** Returns what works as it always has, but may not be what the model's author meant. */
  List<String> warnings() {
    return warnings;
  }

  /** Returns the classes of the values that are no containers. It is safe to read on any thread. */
  Set<Class<?>> reached() {
    return reached;
  }

  void row(Shape shape) {
    ModelProblem problem =
        shape.extras() != null || ValueType.of(shape.rawClass()).hasObjectIds()
            ? new ModelProblem(
                "uses @JsonAnyGetter or @JsonIdentityInfo",
                "Use it as a property of a model, not as the model")
            : shape.unstoredState().loss();
    if (problem != null) {
      throw new InvalidModelException(
          shape.rawClass(), "it " + problem.description(), problem.remedy());
    }
    properties(shape, "");
  }

  /** Checks a value of {@code type} that stands at {@code path}. */
  void value(ValueType type, String path) {
    ModelProblem problem = type.problem();
    if (problem != null && !isWrittenByModule(type)) {
      throw refusal(type, path, problem);
    }
    if (type.kind() != ValueType.Kind.ANY && !type.javaType().isContainerType()) {
      reached.add(type.rawClass());
    }
    if (isWrittenByModule(type) || type.traits().ownWriter()) {
      if (type.kind() == ValueType.Kind.OPAQUE) {
        unopened(type, path);
      }
      return;
    }
    switch (type.kind()) {
      case SCALAR, ENUM, ANY -> {}
      case SEQUENCE -> value(type.content(), path);
      case MAP -> {
        key(type, path);
        value(type.content(), path);
      }
      case MODEL -> properties(type.shape(), path);
      case DELEGATE -> delegate(type, path);
      case OPAQUE -> opaque(type, path);
    }
  }

  boolean isWrittenByModule(ValueType type) {
    return hasModules && bridge.get().hasModuleSerializer(type.javaType());
  }

  private void properties(Shape shape, String path) {
    if (!seen.add(shape.javaType())) {
      return;
    }
    ModelProblem warning = shape.unstoredState().warning();
    if (warning != null) {
      warn(shape.rawClass(), path, warning);
    }
    try {
      for (Property property : shape.properties()) {
        String at = FieldPath.property(path, property.name());
        value(property.type(), at);
        subtypes(property.declarations().find(JsonSubTypes.class), at);
      }
    } catch (InvalidModelException refused) {
      // A class that is met while writing must be refused the next time too.
      seen.clear();
      throw refused;
    }
  }

  private void key(ValueType map, String path) {
    ValueType key = map.key();
    if (MapKeys.of(key) == null
        && !map.traits().customSerialized()
        && !bridge.get().hasKeyReader(key.javaType())) {
      throw refusal(
          key,
          path,
          new ModelProblem(
              "is a map's key, but Jackson cannot read it from text",
              "Give it a @JsonValue that is a String, and a @JsonCreator that takes one"));
    }
    reached.add(key.kind() == ValueType.Kind.ANY ? String.class : key.rawClass());
  }

  private void delegate(ValueType type, String path) {
    if (!seen.add(type.javaType())) {
      return;
    }
    if (type.delegate().property() == null && !bridge.get().hasDedicatedReader(type.javaType())) {
      throw new InvalidModelException(
          model,
          describe(type.rawClass(), path) + " needs a Jackson module that storage does not have",
          "Pass the DAO's constructor a DaoContext with that module among its storage modules");
    }
    if (type.structure().kind() == ValueType.Kind.ANY) {
      unopened(type, path);
    }
    value(type.delegate().type(), path);
  }

  private void opaque(ValueType type, String path) {
    JacksonBridge jackson = bridge.get();
    switch (type.opacity()) {
      case BSON -> {}
      case POLYMORPHIC -> polymorphic(type, path);
      case OBJECT_IDS -> {
        value(ValueType.ofSubtype(type.rawClass()), path);
        replaced(type, path, "uses @JsonIdentityInfo");
      }
      case JDK_VALUE, OWN_CODE -> {
        boolean readable =
            type.opacity() == ValueType.Opacity.JDK_VALUE
                ? jackson.hasDedicatedReader(type.javaType())
                : jackson.hasReader(type.javaType());
        if (!readable) {
          throw refusal(type, path, unreadable(type));
        }
        unopened(type, path);
      }
      case UNKNOWN -> {
        Shape mixedIn = hasModules ? jackson.shapeOf(type.javaType()) : null;
        if (mixedIn != null && mixedIn.unstoredState().loss() == null) {
          properties(mixedIn, path);
          replaced(type, path, "has properties only through a storage module");
        } else if (!jackson.hasDedicatedReader(type.javaType())) {
          throw refusal(
              type, path, Objects.requireNonNullElse(type.whyNoModel(), unreadable(type)));
        }
        unopened(type, path);
      }
    }
  }

  private static ModelProblem unreadable(ValueType type) {
    return new ModelProblem(
        "is not a type that Jackson can read",
        type.opacity() == ValueType.Opacity.JDK_VALUE
            ? "Use another type"
            : "Give it a @JsonCreator");
  }

  private void polymorphic(ValueType type, String path) {
    Class<?> base = type.rawClass();
    if (!seen.add(base)) {
      return;
    }
    subtypes(base.getAnnotation(JsonSubTypes.class), path);
    for (Class<?> permitted : base.isSealed() ? base.getPermittedSubclasses() : new Class<?>[0]) {
      subtype(permitted, path);
    }
    if (!Modifier.isAbstract(base.getModifiers()) && base != Object.class) {
      subtype(base, path);
    }
  }

  private void subtypes(@Nullable JsonSubTypes listed, String path) {
    for (JsonSubTypes.Type each : listed == null ? new JsonSubTypes.Type[0] : listed.value()) {
      subtype(each.value(), path);
    }
  }

  /** Checks a class of a polymorphic value. One that cannot be read is refused when written. */
  void subtype(Class<?> subtype, String path) {
    ValueType type = ValueType.ofSubtype(subtype);
    if (Modifier.isAbstract(subtype.getModifiers()) || bridge.get().hasReader(type.javaType())) {
      value(type, path);
    }
  }

  private void replaced(ValueType type, String path, String because) {
    if (!type.traits().replacesWhole()) {
      warn(
          type.rawClass(),
          path,
          new ModelProblem(
              because + ", so a PATCH replaces it and does not merge",
              "Mark it @ReplaceWhole if that is meant"));
    }
  }

  private void unopened(ValueType type, String path) {
    if (type.hidesPermissions()) {
      warn(
          type.rawClass(),
          path,
          new ModelProblem(
              "holds @Updatable or @Creatable properties where they cannot be checked, so no client may write it",
              "Hold them in a record, a list or a map, or remove the annotations"));
    }
  }

  private void warn(Class<?> type, String path, ModelProblem about) {
    warnings.add(
        model.getName()
            + ": "
            + describe(type, path)
            + " "
            + about.description()
            + ". "
            + about.remedy()
            + ".");
  }

  private InvalidModelException refusal(ValueType type, String path, ModelProblem problem) {
    return new InvalidModelException(
        model,
        describe(type.rawClass(), path) + " " + problem.description(),
        problem.remedy() + OR_MODULE);
  }

  private static String describe(Class<?> type, String path) {
    return path.isEmpty() ? "it" : "the type " + type.getName() + " of property '" + path + "'";
  }
}
