package io.stardao.model.internal.introspect;

import com.fasterxml.jackson.annotation.JacksonInject;
import com.fasterxml.jackson.annotation.JsonBackReference;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreType;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.stardao.model.internal.Construction;
import io.stardao.model.internal.ModelProblem;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.UnstoredState;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.introspect.AnnotatedParameter;
import tools.jackson.databind.introspect.AnnotatedWithParams;

/** Looks for values that an instance can be given, but that no stored property would keep. */
record LostValues(
    Descriptions descriptions,
    Descriptions.Target target,
    AnnotatedWithParams creator,
    Set<String> ignored,
    List<Property> properties,
    Construction construction) {

  private static final String KEEP_OR_IGNORE =
      "Give it a getter and a way to set it, under one name (an accessor without a 'get' prefix needs @JsonProperty), or mark it @JsonIgnore";

  UnstoredState find(Set<String> derived) {
    Set<String> names = new HashSet<>(derived);
    names.addAll(ignored);
    List<Field> loose =
        ImplicitNames.fieldsOf(descriptions.concrete().getRawClass())
            .filter(this::isLoose)
            .toList();
    String unfed = unfedParameter();
    ModelProblem ofParameter =
        unfed == null
            ? null
            : new ModelProblem(
                "has a constructor parameter '" + unfed + "' that no stored property feeds",
                KEEP_OR_IGNORE);
    if (ofParameter != null && !loose.isEmpty()) {
      return new UnstoredState(names, ofParameter, null);
    }
    ModelProblem ofField =
        loose.stream()
            .filter(this::isSetFromOutside)
            .map(
                field ->
                    new ModelProblem(
                        "has a field '"
                            + field.getName()
                            + "' that can be set but would not be stored",
                        KEEP_OR_IGNORE))
            .findFirst()
            .orElse(null);
    return new UnstoredState(names, ofField, ofParameter);
  }

  /** Returns the loss of a collection or map that has a property beside its content, or null. */
  static @Nullable ModelProblem inContainer(Class<?> type) {
    boolean container = Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type);
    return ImplicitNames.fieldsOf(type)
        .filter(field -> container && !Modifier.isTransient(field.getModifiers()))
        .filter(field -> !field.isAnnotationPresent(JsonIgnore.class))
        .filter(
            field ->
                Modifier.isPublic(field.getModifiers())
                    || Arrays.stream(type.getMethods())
                        .anyMatch(
                            method -> method.getName().equalsIgnoreCase("set" + field.getName())))
        .findFirst()
        .map(
            field ->
                new ModelProblem(
                    "has a field '"
                        + field.getName()
                        + "' beside its content, which would not be stored",
                    "Hold the content in a property of a plain class, or mark the field @JsonIgnore"))
        .orElse(null);
  }

  /** Returns true if a field is neither behind a stored property nor left out on purpose. */
  private boolean isLoose(Field field) {
    return !isIgnored(field.getName())
        && properties.stream()
            .noneMatch(
                property ->
                    property.name().equalsIgnoreCase(field.getName())
                        || property.accessor().getName().equals(field.getName())
                        || property.declarations().elements().contains(field)
                        || (property.isExtras() && Map.class.isAssignableFrom(field.getType())));
  }

  private boolean isIgnored(String name) {
    JsonIncludeProperties included =
        descriptions.annotations().getAnnotation(JsonIncludeProperties.class);
    if (ignored.stream().anyMatch(each -> letters(each).equals(letters(name)))
        || (included != null
            && Arrays.stream(included.value())
                .noneMatch(each -> letters(each).equals(letters(name))))) {
      return true;
    }
    Field field = ImplicitNames.fieldOf(descriptions.concrete().getRawClass(), name);
    return field != null
        && (Modifier.isTransient(field.getModifiers())
            || field.getType().isAnnotationPresent(JsonIgnoreType.class)
            || Stream.of(JsonIgnore.class, JacksonInject.class, JsonBackReference.class)
                .anyMatch(field::isAnnotationPresent));
  }

  /** The lists hold JSON names, which a naming strategy or an "is" may have changed. */
  private static String letters(String name) {
    return name.replaceFirst("^is(?=\\p{Lu})", "").replaceAll("[_.-]", "").toLowerCase(Locale.ROOT);
  }

  private @Nullable String unfedParameter() {
    for (int i = 0; i < creator.getParameterCount(); i++) {
      AnnotatedParameter parameter = creator.getParameter(i);
      JsonProperty named = parameter.getAnnotation(JsonProperty.class);
      String own = ImplicitNames.declaredName(parameter);
      String name = named == null || named.value().isEmpty() ? own : named.value();
      boolean meant =
          isIgnored(name)
              || isIgnored(own)
              || Stream.of(JsonIgnore.class, JacksonInject.class, JsonBackReference.class)
                  .anyMatch(parameter::hasAnnotation);
      if (construction.arguments().get(i) < 0 && !meant) {
        return name;
      }
    }
    return null;
  }

  /** A clock that only its own package can swap is there for a test, and is no value. */
  private static boolean swapsClock(Method setter, Field field) {
    return InstantSource.class.isAssignableFrom(field.getType())
        && !Modifier.isPublic(setter.getModifiers());
  }

  private boolean isSetFromOutside(Field field) {
    String name = field.getName().toLowerCase(Locale.ROOT);
    Set<String> setterNames = Set.of(name, "set" + name, "with" + name);
    boolean bySetter =
        Stream.of(field.getDeclaringClass(), target.description().getBeanClass())
            .flatMap(ImplicitNames::methodsOf)
            .anyMatch(
                method ->
                    method.getParameterCount() == 1
                        && !Modifier.isStatic(method.getModifiers())
                        && !Modifier.isPrivate(method.getModifiers())
                        && !swapsClock(method, field)
                        && setterNames.contains(method.getName().toLowerCase(Locale.ROOT)));
    // Beside a creator with parameters, such a field is computed when that one is called.
    boolean byOtherConstructor =
        creator.getParameterCount() == 0
            && !target.isBuilder()
            && Arrays.stream(field.getDeclaringClass().getDeclaredConstructors())
                .flatMap(constructor -> Arrays.stream(constructor.getParameters()))
                .anyMatch(parameter -> parameter.getName().equals(field.getName()));
    boolean byAnySetter =
        Map.class.isAssignableFrom(field.getType())
            && target.description().findAnySetterAccessor() != null;
    return bySetter || byOtherConstructor || byAnySetter;
  }
}
