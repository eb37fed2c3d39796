package io.stardao.model.internal.introspect;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import io.stardao.annotation.Creatable;
import io.stardao.annotation.Id;
import io.stardao.annotation.Updatable;
import io.stardao.model.internal.ClassFiles;
import io.stardao.model.internal.Construction;
import io.stardao.model.internal.Language;
import io.stardao.model.internal.ModelProblem;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.ReflectiveAccess;
import io.stardao.model.internal.Shape;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.introspect.AnnotatedField;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedMethod;
import tools.jackson.databind.introspect.AnnotatedParameter;
import tools.jackson.databind.introspect.AnnotatedWithParams;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.json.JsonMapper;

/** Pairs what Jackson reads from one class with what sets it again, and so finds its shape. */
final class PropertyLinker {
  private final JavaType type;
  private final Descriptions descriptions;
  private final BeanDescription written;
  private final Descriptions.Target target;
  private final AnnotatedWithParams creator;
  private final Language language = Language.get();
  private final Set<String> ignoredByClass;
  private final List<Property> properties = new ArrayList<>();
  private final List<Integer> arguments;
  private final List<Construction.Setter> setters = new ArrayList<>();
  private final Set<String> derived = new HashSet<>();

  PropertyLinker(
      JsonMapper mapper,
      JavaType type,
      Descriptions descriptions,
      BeanDescription written,
      Descriptions.Target target,
      AnnotatedWithParams creator) {
    this.type = type;
    this.descriptions = descriptions;
    this.written = written;
    this.target = target;
    this.creator = creator;

    this.arguments = new ArrayList<>(Collections.nCopies(creator.getParameterCount(), -1));
    this.ignoredByClass =
        mapper
            .serializationConfig()
            .getAnnotationIntrospector()
            .findPropertyIgnoralByName(mapper.serializationConfig(), descriptions.annotations())
            .getIgnored();
  }

  /** Links every property, and returns why the class has no shape, or null if it has one. */
  @Nullable ModelProblem link() {
    AnnotatedMember anyGetter = written.findAnyGetter();
    Map<Member, BeanPropertyDefinition> unlinked = new LinkedHashMap<>();
    for (BeanPropertyDefinition definition : descriptions.writtenProperties(written)) {
      AnnotatedMember accessor = descriptions.declared(definition.getAccessor());
      if (holdsExtras(definition, anyGetter)
          || properties.stream().anyMatch(known -> known.accessor().equals(accessor.getMember()))) {
        continue;
      }
      if (!ignoredByClass.contains(definition.getName()) && link(definition, accessor)) {
        unlinked.remove(accessor.getMember());
      } else {
        unlinked.putIfAbsent(accessor.getMember(), definition);
      }
    }
    for (BeanPropertyDefinition definition : unlinked.values()) {
      if (Stream.of(Updatable.class, Creatable.class, Id.class)
          .anyMatch(definition.getAccessor()::hasAnnotation)) {
        return new ModelProblem(
            "has no way to set property '" + definition.getInternalName() + "'",
            "Add a setter, a builder method that Jackson finds or a constructor parameter for it");
      }
      if (needsClassFile(definition)) {
        return new ModelProblem(
            "has a collection '"
                + definition.getInternalName()
                + "' with only a getter, and its class loader serves no class file that would tell whether the constructor computes it",
            "Give it a setter or a constructor parameter to store it, or mark it @JsonIgnore");
      }
      derived.add(definition.getName());
    }
    if (anyGetter != null && !linkExtras(anyGetter)) {
      return new ModelProblem(
          "has a @JsonAnyGetter but no @JsonAnySetter, so its extra members would not load",
          "Add a @JsonAnySetter");
    }
    return properties.isEmpty() && !type.isRecordType()
        ? new ModelProblem(
            "has no property that Jackson can both read and set",
            "Give it getters, or put @JsonProperty on accessors that have no 'get' prefix")
        : null;
  }

  Shape shape() {
    AnnotatedWithParams finisher = target.finisher();
    Construction construction =
        new Construction(
            accessible(creator),
            List.copyOf(arguments),
            List.copyOf(setters),
            finisher == null ? null : accessible(finisher));
    Set<String> ignored = new HashSet<>(ignoredByClass);
    ignored.addAll(written.getIgnoredPropertyNames());
    ignored.addAll(target.description().getIgnoredPropertyNames());
    return new Shape(
        type,
        properties,
        construction,
        language.withWarnings(
            new LostValues(descriptions, target, creator, ignored, properties, construction)
                .find(derived),
            type.getRawClass(),
            properties,
            construction));
  }

  private boolean link(BeanPropertyDefinition definition, AnnotatedMember accessor) {
    String name = propertyName(definition, accessor);
    BeanPropertyDefinition mutator =
        target.mutatorOf(definition.getInternalName(), definition.getName());
    int parameter = mutator == null ? -1 : parameterOf(mutator);
    AnnotatedMember setter = mutator == null ? null : mutator.getNonConstructorMutator();
    Field filled = parameter < 0 && setter == null ? fillable(name) : null;
    int index = properties.size();
    if (parameter >= 0) {
      arguments.set(parameter, index);
    } else if (setter != null) {
      setter.fixAccess(true);
      Class<?> taken =
          setter instanceof AnnotatedMethod method
              ? method.getRawParameterType(0)
              : setter.getRawType();
      setters.add(
          new Construction.Setter(index, setter.getMember(), taken, Construction.Mode.ASSIGN));
    } else if (filled != null) {
      setters.add(new Construction.Setter(index, filled, filled.getType(), Construction.Mode.FILL));
    } else {
      return false;
    }
    Property.Origin origin =
        filled == null ? originOf(accessor, parameter, setter) : Property.Origin.FILLED;
    properties.add(
        new Property(type.getRawClass(), index, name, definition.getName(), accessor, origin));
    return true;
  }

  private Property.Origin originOf(
      AnnotatedMember accessor, int parameter, @Nullable AnnotatedMember setter) {

    boolean defaulted =
        parameter < 0
            ? language.isInitialized(accessor.getMember()) && !target.isBuilder()
            : language.hasDefaultArgument(creator.getMember(), parameter);
    if (defaulted) {
      return Property.Origin.DEFAULTED;
    }
    boolean joined =
        ImplicitNames.of(accessor, accessor.getName()) != null
            || (parameter < 0
                ? setter != null && ImplicitNames.of(setter, setter.getName()) != null
                : ImplicitNames.of(
                        creator.getParameter(parameter),
                        ImplicitNames.declaredName(creator.getParameter(parameter)))
                    != null);
    return joined ? Property.Origin.JOINED : Property.Origin.DECLARED;
  }

  /** Returns true if only the constructor's code could tell whether a property can be filled. */
  private boolean needsClassFile(BeanPropertyDefinition definition) {
    Field field = collectionField(propertyName(definition, definition.getAccessor()));
    return field != null
        && creator.getParameterCount() > 0
        && !ignoredByClass.contains(definition.getName())
        && !ClassFiles.isReadable(field.getDeclaringClass());
  }

  private @Nullable Field collectionField(String name) {
    Field field = ImplicitNames.fieldOf(type.getRawClass(), name);
    return field != null
            && !target.isBuilder()
            && !type.isRecordType()
            && !Modifier.isTransient(field.getModifiers())
            && (Collection.class.isAssignableFrom(field.getType())
                || Map.class.isAssignableFrom(field.getType()))
            && field.trySetAccessible()
        ? field
        : null;
  }

  /**
   * Returns the final field behind a getter, if it holds a collection that is there to be filled.
   */
  private @Nullable Field fillable(String name) {
    Field field = collectionField(name);
    if (field == null) {
      return null;
    }
    if (creator.getParameterCount() > 0) {
      return ClassFiles.startsEmpty(field) ? field : null;
    }
    try {
      // A constant refuses even an addition of nothing.
      Object held = field.get(ReflectiveAccess.callStatic(accessible(creator), new Object[0]));
      if (held instanceof Map<?, ?> map) {
        map.putAll(Map.of());
      } else if (held instanceof Collection<?> collection) {
        collection.addAll(List.of());
      }
      return field;
    } catch (ReflectiveOperationException | UnsupportedOperationException constant) {
      return null;
    }
  }

  private static boolean holdsExtras(
      BeanPropertyDefinition definition, @Nullable AnnotatedMember anyGetter) {
    return anyGetter != null
        && (definition.getAccessor().getMember().equals(anyGetter.getMember())
            || definition.getAccessor().hasAnnotation(JsonAnyGetter.class));
  }

  private boolean linkExtras(AnnotatedMember anyGetter) {
    int index = properties.size();
    AnnotatedMember anySetter = target.description().findAnySetterAccessor();
    int parameter =
        IntStream.range(0, creator.getParameterCount())
            .filter(each -> creator.getParameter(each).hasAnnotation(JsonAnySetter.class))
            .findFirst()
            .orElse(-1);
    if (parameter >= 0) {
      arguments.set(parameter, index);
    } else if (anySetter != null) {
      anySetter.fixAccess(true);
      Member member = anySetter.getMember();
      setters.add(
          new Construction.Setter(
              index,
              member,
              Map.class,
              member instanceof Field ? Construction.Mode.FILL : Construction.Mode.EACH_ENTRY));
    } else {
      return false;
    }
    String name = ImplicitNames.withoutGet(anyGetter.getName());
    properties.add(
        new Property(type.getRawClass(), index, name, name, anyGetter, Property.Origin.EXTRAS));
    return true;
  }

  private String propertyName(BeanPropertyDefinition definition, AnnotatedMember accessor) {
    String flag = language.propertyName(accessor.getMember());
    if (flag != null) {
      return flag;
    }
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
            && type.getRawClass().getSimpleName().startsWith("Partial")
            && definition.isExplicitlyNamed()
        ? name.substring(0, name.length() - 1)
        : name;
  }

  private int parameterOf(BeanPropertyDefinition mutator) {
    for (Iterator<AnnotatedParameter> all = mutator.getConstructorParameters(); all.hasNext(); ) {
      AnnotatedParameter parameter = all.next();
      if (parameter.getOwner().getMember().equals(creator.getMember())) {
        return parameter.getIndex();
      }
    }
    return -1;
  }

  static Executable accessible(AnnotatedWithParams executable) {
    executable.fixAccess(true);
    return (Executable) executable.getMember();
  }
}
