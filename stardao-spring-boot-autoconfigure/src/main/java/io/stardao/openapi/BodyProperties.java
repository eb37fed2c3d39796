package io.stardao.openapi;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonView;
import io.stardao.model.internal.Affixes;
import io.stardao.model.internal.JsonNames;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.introspect.ClassIntrospector;

/** Which properties of a model a body holds, under the application's mapper. */
final class BodyProperties {
  /**
   * One member of a JSON object.
   *
   * @param property null for a derived getter, which is written but not stored
   */
  record Member(
      String name, @Nullable Property property, JavaType type, boolean required, boolean nullable) {
    AnnotatedValue value() {
      return AnnotatedValue.of(requireNonNull(property));
    }

    /** Returns true if it stands for every member that has no property of its own. */
    boolean isExtras() {
      return property != null && property.isExtras();
    }
  }

  private final SerializationConfig writing;
  private final JsonNames names;

  BodyProperties(ObjectMapper mapper) {
    this.writing = mapper.serializationConfig();
    this.names = JsonNames.of(mapper.deserializationConfig());
  }

  /** Returns what a client may send for {@code model}, when the body is read as {@code partial}. */
  List<Member> ofRoot(Shape model, Shape partial, SchemaRole form, @Nullable JsonView view) {
    List<Member> members = new ArrayList<>();
    for (Property property : model.properties()) {
      Property read = partial.property(property.name());
      if (read != null
          && isPermitted(property, form)
          && !(form == SchemaRole.PATCH && model.roles().isFixed(property))
          && isRead(read, view)) {
        sent(names.of(partial, read), property, form, view).forEach(members::add);
      }
    }
    return members;
  }

  /**
   * Returns what a client may send for a nested model. One that marks nothing allows everything.
   */
  List<Member> ofNested(Shape shape, SchemaRole form, @Nullable JsonView view) {
    return shape.properties().stream()
        .filter(
            property ->
                (!shape.marksPermissions() || isPermitted(property, form))
                    && isRead(property, view))
        .flatMap(property -> sent(names.of(shape, property), property, form, view))
        .toList();
  }

  /** Returns what the mapper writes. Any value of a partial may be absent. */
  List<Member> written(Shape shape, boolean partial, @Nullable JsonView view) {
    ClassIntrospector introspector = writing.classIntrospectorInstance().forOperation(writing);
    BeanDescription bean =
        introspector.introspectForSerialization(
            shape.javaType(), introspector.introspectClassAnnotations(shape.javaType()));
    Set<String> ignored =
        writing
            .getDefaultPropertyIgnorals(shape.rawClass(), bean.getClassInfo())
            .findIgnoredForSerialization();
    JsonInclude.Value ofClass =
        bean.findPropertyInclusion(writing.getDefaultPropertyInclusion(shape.rawClass()));
    List<Member> members = new ArrayList<>();
    for (BeanPropertyDefinition definition : bean.findProperties()) {
      AnnotatedMember accessor = definition.getAccessor();
      if (accessor == null
          || ignored.contains(definition.getName())
          || !isInView(accessor.getAnnotation(JsonView.class), shape.rawClass(), view)) {
        continue;
      }
      Property property =
          shape.properties().stream()
              .filter(each -> each.accessor().equals(accessor.getMember()))
              .findFirst()
              .orElse(null);
      JsonInclude.Include inclusion =
          ofClass.withOverrides(definition.findInclusion()).getValueInclusion();
      boolean absent =
          !accessor.getType().isPrimitive()
              && (property == null
                  || property.isOptional()
                  || (partial && !property.refusesNull()));
      boolean writesNull =
          inclusion == JsonInclude.Include.ALWAYS
              || inclusion == JsonInclude.Include.USE_DEFAULTS
              || (inclusion == JsonInclude.Include.NON_NULL
                  && accessor.getType().isReferenceType());
      boolean dropsValues =
          inclusion == JsonInclude.Include.NON_EMPTY
              || inclusion == JsonInclude.Include.NON_DEFAULT
              || inclusion == JsonInclude.Include.CUSTOM;
      members.add(
          new Member(
              definition.getName(),
              property,
              accessor.getType(),
              !absent && !dropsValues,
              absent && writesNull));
    }
    return members;
  }

  /** Returns the member for a property, or those of its value if that is unwrapped. */
  private Stream<Member> sent(
      String name, Property property, SchemaRole form, @Nullable JsonView view) {
    boolean required =
        form != SchemaRole.PATCH
            && !property.isOptional()
            && !property.hasDefault()
            && !property.isExtras();
    if (property.unwrapping() == null) {
      return Stream.of(
          new Member(name, property, property.declaredType(), required, property.isOptional()));
    }
    return ofNested(property.type().shape(), form.of(property.type()), view).stream()
        .map(
            lifted ->
                new Member(
                    Affixes.NONE.below(property).addTo(lifted.name()),
                    lifted.property(),
                    lifted.type(),
                    required && lifted.required(),
                    lifted.nullable()));
  }

  private static boolean isPermitted(Property property, SchemaRole form) {
    return form == SchemaRole.CREATE ? property.isCreatable() : property.isUpdatable();
  }

  private boolean isRead(Property property, @Nullable JsonView view) {
    JsonProperty json = property.declarations().find(JsonProperty.class);
    return !property.isHidden()
        && (json == null || json.access() != JsonProperty.Access.READ_ONLY)
        && isInView(property.declarations().find(JsonView.class), property.owner(), view);
  }

  private boolean isInView(
      @Nullable JsonView onProperty, Class<?> owner, @Nullable JsonView active) {
    if (active == null || active.value().length == 0) {
      return true;
    }
    JsonView views = onProperty != null ? onProperty : owner.getAnnotation(JsonView.class);
    return views == null
        ? writing.isEnabled(MapperFeature.DEFAULT_VIEW_INCLUSION)
        : Arrays.stream(views.value()).anyMatch(view -> view.isAssignableFrom(active.value()[0]));
  }
}
