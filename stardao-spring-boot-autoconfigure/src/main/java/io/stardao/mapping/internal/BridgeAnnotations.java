package io.stardao.mapping.internal;

import io.stardao.annotation.StorageName;
import io.stardao.model.internal.Construction;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.StorageAnnotations;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedParameter;

/**
 * Makes the storage mapper honour {@code @StorageName}, as if it were every member's
 * {@code @JsonProperty}.
 */
final class BridgeAnnotations extends StorageAnnotations {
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
        .orElseGet(() -> super.findNameForDeserialization(config, annotated));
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
