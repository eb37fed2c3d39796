package io.stardao.mapping.internal.jackson;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.stardao.annotation.StorageName;
import io.stardao.model.internal.Construction;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.introspect.StorageAnnotations;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.AnnotatedField;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedParameter;

/**
 * Makes the storage mapper agree with a class's {@link Shape}: it honours {@code @StorageName} as
 * if it were every member's {@code @JsonProperty}, and reads back all that is stored and no more.
 */
public final class BridgeAnnotations extends StorageAnnotations {
  private final boolean inlinesTypeIds;

  /** With {@code inlinesTypeIds}, a type id that JSON has beside a value is stored inside it. */
  public BridgeAnnotations(boolean inlinesTypeIds) {
    this.inlinesTypeIds = inlinesTypeIds;
  }

  @Override
  public JsonTypeInfo.@Nullable Value findPolymorphicTypeInfo(
      MapperConfig<?> config, Annotated annotated) {
    JsonTypeInfo.Value declared = super.findPolymorphicTypeInfo(config, annotated);
    return inlinesTypeIds
            && declared != null
            && declared.getInclusionType() == JsonTypeInfo.As.EXTERNAL_PROPERTY
        ? declared
            .withInclusionType(JsonTypeInfo.As.PROPERTY)
            .withPropertyName("@type")
            .withIdVisible(false)
        : declared;
  }

  /** Jackson writes a derived getter, which must not come back as one of an any-setter's extras. */
  @Override
  public JsonIgnoreProperties.Value findPropertyIgnoralByName(
      MapperConfig<?> config, Annotated annotated) {
    JsonIgnoreProperties.Value declared = super.findPropertyIgnoralByName(config, annotated);
    Shape shape =
        config instanceof DeserializationConfig && annotated instanceof AnnotatedClass
            ? Shape.find(annotated.getRawType())
            : null;
    return shape == null || shape.extras() == null
        ? declared
        : declared.withOverrides(
            JsonIgnoreProperties.Value.forIgnoredProperties(shape.unstoredState().names()));
  }

  @Override
  public @Nullable PropertyName findNameForSerialization(
      MapperConfig<?> config, Annotated annotated) {
    return storageName(annotated)
        .orElseGet(() -> super.findNameForSerialization(config, annotated));
  }

  @Override
  public @Nullable PropertyName findNameForDeserialization(
      MapperConfig<?> config, Annotated annotated) {
    return storageName(annotated)
        .orElseGet(
            () -> {
              PropertyName declared = super.findNameForDeserialization(config, annotated);
              return declared == null && isFilled(annotated) ? PropertyName.USE_DEFAULT : declared;
            });
  }

  /** Jackson sets a final field only if it is named. */
  private static boolean isFilled(Annotated annotated) {
    if (!(annotated instanceof AnnotatedField field) || !Modifier.isFinal(field.getModifiers())) {
      return false;
    }
    Shape shape = Shape.find(field.getDeclaringClass());
    Property property = shape == null ? null : shape.property(field.getName());
    return shape != null
        && property != null
        && !property.isExtras()
        && shape.construction().fills(property);
  }

  private static Optional<PropertyName> storageName(Annotated annotated) {
    StorageName own = annotated.getAnnotation(StorageName.class);
    if (own != null || !(annotated instanceof AnnotatedMember member)) {
      return Optional.ofNullable(own).map(name -> PropertyName.construct(name.value()));
    }
    // Creator parameters and a builder's methods do not repeat the annotations of the getters.
    Class<?> owner = member.getDeclaringClass();
    Stream<Class<?>> built =
        Arrays.stream(owner.getMethods())
            .filter(method -> method.getName().equals("build"))
            .map(Method::getReturnType);
    return Stream.concat(built, Stream.of(owner))
        .map(Shape::find)
        .filter(Objects::nonNull)
        .flatMap(
            shape ->
                shape.properties().stream()
                    .filter(
                        property ->
                            property.has(StorageName.class)
                                && belongsTo(member, property, shape.construction())))
        .findFirst()
        .map(property -> PropertyName.construct(property.storageName()));
  }

  private static boolean belongsTo(
      AnnotatedMember member, Property property, Construction construction) {
    if (member instanceof AnnotatedParameter parameter) {
      return parameter.getOwner().getMember().equals(construction.creator())
          && construction.arguments().get(parameter.getIndex()) == property.index();
    }
    return property.declarations().elements().contains(member.getAnnotated())
        || construction.setters().stream()
            .anyMatch(
                setter ->
                    setter.index() == property.index()
                        && setter.member().getName().equals(member.getName()));
  }
}
