package io.stardao.model.internal;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.lang.annotation.Annotation;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedMember;

/**
 * What the Jackson annotations on a class or a property take over from the library.
 *
 * @param serialized Jackson must write the value: a custom serializer, or type information
 * @param deserialized Jackson must read it from a request, and so as a whole
 * @param jackson2Only the serializer is one of Jackson 2, which storage cannot run
 */
record Customization(boolean serialized, boolean deserialized, boolean jackson2Only) {
  static final Customization NONE = new Customization(false, false, false);

  private static final List<String> HANDLERS =
      List.of("using", "contentUsing", "keyUsing", "converter", "contentConverter");

  static Customization of(Annotated annotated) {
    JsonTypeInfo typeInfo = annotated.getAnnotation(JsonTypeInfo.class);
    boolean polymorphic = typeInfo != null && typeInfo.use() != JsonTypeInfo.Id.NONE;
    Class<?> user =
        annotated instanceof AnnotatedMember member
            ? member.getDeclaringClass()
            : annotated.getRawType();
    boolean serialized = namesHandler(annotated.getAnnotation(JsonSerialize.class));
    boolean deserialized =
        namesHandler(annotated.getAnnotation(JsonDeserialize.class))
            || namesHandler(Jackson2Annotations.find(annotated, user, "JsonDeserialize"));
    boolean jackson2Only =
        !serialized && namesHandler(Jackson2Annotations.find(annotated, user, "JsonSerialize"));
    return new Customization(polymorphic || serialized, polymorphic || deserialized, jackson2Only);
  }

  Customization and(Customization other) {
    return new Customization(
        serialized || other.serialized,
        deserialized || other.deserialized,
        jackson2Only || other.jackson2Only);
  }

  private static boolean namesHandler(@Nullable Annotation annotation) {
    return annotation != null
        && HANDLERS.stream()
            .anyMatch(name -> Jackson2Annotations.explicit(annotation, name) != null);
  }
}
