package io.stardao.processor;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/**
 * What {@code @StoredLike} adds to a partial: the properties that are stored although Jackson hides
 * them.
 */
enum OtherMapper {
  NONE,
  SPRING_DATA,
  ENHANCED_CLIENT;

  private static final String ENHANCED =
      "software.amazon.awssdk.enhanced.dynamodb.mapper.annotations.";
  private static final Set<String> LEAVE_A_FIELD_OUT =
      Set.of(
          "org.springframework.data.annotation.Transient",
          "org.springframework.data.mongodb.core.mapping.TextScore",
          "org.springframework.beans.factory.annotation.Autowired",
          "org.springframework.beans.factory.annotation.Value");
  private static final Set<String> LEAVE_A_GETTER_OUT =
      Set.of(ENHANCED + "DynamoDbIgnore", "java.beans.Transient");

  static OtherMapper of(SourceModel model) {
    return model
        .annotations()
        .get(Annotations.STARDAO + "StoredLike")
        .flatMap(like -> Annotations.text(like, "value"))
        .flatMap(name -> Stream.of(values()).filter(each -> each.name().equals(name)).findFirst())
        .orElse(NONE);
  }

  /** Whether the mapper stores a property of these members. */
  boolean stores(NamedElements members, SourceModel model) {
    return switch (this) {
      case NONE -> false;
      case SPRING_DATA ->
          members
              .field()
              .filter(
                  field ->
                      !field.getModifiers().contains(Modifier.TRANSIENT)
                          && !members.name().contains("$"))
              .filter(field -> !hasAny(members.outgoing(), LEAVE_A_FIELD_OUT))
              .isPresent();
      case ENHANCED_CLIENT ->
          hasAny(
                  model.annotations(),
                  Set.of(ENHANCED + "DynamoDbBean", ENHANCED + "DynamoDbImmutable"))
              && members
                  .accessor()
                  .filter(
                      getter -> getter.kind() == Accessor.Kind.METHOD && getter.is(Modifier.PUBLIC))
                  .isPresent()
              && members.hasSetter()
              && !hasAny(members.outgoing(), LEAVE_A_GETTER_OUT);
    };
  }

  /**
   * How the partial reads a value. Spring Data reads the field, and so passes a getter's fallback
   * by.
   */
  Optional<Accessor> accessor(NamedElements members, SourceModel model) {
    return this == SPRING_DATA && members.field().isPresent()
        ? members
            .accessor()
            .or(() -> members.field().map(field -> Accessor.of(field, model)))
            .map(Accessor::byReflection)
        : members.accessor();
  }

  /** The mappers also look at the annotations on an application's own annotation. */
  private static boolean hasAny(Annotations annotations, Set<String> types) {
    return annotations
        .all()
        .flatMap(
            each ->
                Stream.concat(
                    Stream.of(each),
                    each.getAnnotationType().asElement().getAnnotationMirrors().stream()))
        .map(Annotations::nameOf)
        .anyMatch(types::contains);
  }
}
