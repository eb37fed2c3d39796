package io.stardao.model.internal;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.stardao.model.internal.introspect.Jackson2Annotations;
import java.lang.annotation.Annotation;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedMember;

/**
 * What the Jackson annotations on a class or a property take over from the library.
 *
 * @param marks what holds for the value
 * @param as the class that Jackson is told to read, or null
 * @param contentAs the class that it is told to read elements as, or null
 */
public record Customization(Set<Mark> marks, @Nullable Class<?> as, @Nullable Class<?> contentAs) {
  /** One thing that annotations say. */
  public enum Mark {
    /** Only Jackson can write it. */
    SERIALIZED,
    /** The user's own code writes it, so what is stored is the user's to answer for. */
    OWN_WRITER,
    /** The user's own code reads it from a body, and so as a whole. */
    OWN_READER,
    OWN_CONTENT_READER,
    POLYMORPHIC,
    /** Its JSON may refer to another object by id. */
    OBJECT_IDS,
    /** Its serializer is one of Jackson 2, which storage cannot run. */
    JACKSON_2_ONLY
  }

  public static final Customization NONE = new Customization(Set.of(), null, null);

  public static Customization of(Annotated annotated) {
    Class<?> user =
        annotated instanceof AnnotatedMember member
            ? member.getDeclaringClass()
            : annotated.getRawType();
    Annotation writer = annotated.getAnnotation(JsonSerialize.class);
    List<@Nullable Annotation> readers =
        Arrays.asList(
            annotated.getAnnotation(JsonDeserialize.class),
            Jackson2Annotations.find(annotated, user, "JsonDeserialize"));
    JsonTypeInfo typeInfo = annotated.getAnnotation(JsonTypeInfo.class);
    Set<Mark> marks = EnumSet.noneOf(Mark.class);
    if (typeInfo != null && typeInfo.use() != JsonTypeInfo.Id.NONE) {
      Collections.addAll(marks, Mark.POLYMORPHIC, Mark.SERIALIZED);
    }
    if (namesSerializer(writer)) {
      marks.add(Mark.SERIALIZED);
    } else if (namesSerializer(Jackson2Annotations.find(annotated, user, "JsonSerialize"))) {
      marks.add(Mark.JACKSON_2_ONLY);
    }
    if (named(
            Collections.singletonList(writer),
            "using",
            "converter",
            "contentUsing",
            "contentConverter")
        != null) {
      marks.add(Mark.OWN_WRITER);
    }
    if (named(readers, "using", "converter") != null) {
      marks.add(Mark.OWN_READER);
    }
    if (named(readers, "contentUsing", "contentConverter") != null) {
      marks.add(Mark.OWN_CONTENT_READER);
    }
    return new Customization(marks, named(readers, "as"), named(readers, "contentAs"));
  }

  public boolean has(Mark mark) {
    return marks.contains(mark);
  }

  public Customization with(Mark... more) {
    Set<Mark> all = EnumSet.noneOf(Mark.class);
    all.addAll(marks);
    Collections.addAll(all, more);
    return new Customization(all, as, contentAs);
  }

  public Customization and(Customization other) {
    return with(other.marks.toArray(Mark[]::new));
  }

  /** Returns what the annotations of a container say about its elements. */
  public Customization ofContent() {
    Set<Mark> passed = EnumSet.noneOf(Mark.class);
    Stream.of(Mark.POLYMORPHIC, Mark.OWN_WRITER).filter(this::has).forEach(passed::add);
    if (has(Mark.OWN_CONTENT_READER)) {
      passed.add(Mark.OWN_READER);
    }
    return new Customization(passed, contentAs, null);
  }

  /** Returns what the annotations of an {@code Optional} property say about its value. */
  public Customization insideOptional() {
    return ofContent().and(this);
  }

  private static boolean namesSerializer(@Nullable Annotation annotation) {
    return named(
            Collections.singletonList(annotation),
            "using",
            "contentUsing",
            "keyUsing",
            "converter",
            "contentConverter")
        != null;
  }

  /** Returns the first class that one of {@code members} of one of the annotations names. */
  private static @Nullable Class<?> named(
      List<@Nullable Annotation> annotations, String... members) {
    for (Annotation annotation : annotations) {
      for (int i = 0; annotation != null && i < members.length; i++) {
        if (Jackson2Annotations.explicit(annotation, members[i]) instanceof Class<?> type) {
          return type;
        }
      }
    }
    return null;
  }
}
