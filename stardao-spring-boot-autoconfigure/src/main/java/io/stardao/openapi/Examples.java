package io.stardao.openapi;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonView;
import io.stardao.model.internal.Scalar;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import io.stardao.update.internal.Completeness;
import java.math.BigDecimal;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectMapper;

/**
 * Makes a request body that passes the model's constraints. A tool's own would not: it knows
 * nothing of recursion, typed map keys or a parent that a merge must create.
 *
 * <p>Throughout, null means that no value is known to pass.
 */
final class Examples {
  private static final int LONGEST_TEXT = 40;

  private final BodyProperties members;
  private final ObjectMapper mapper;
  private final @Nullable JsonView view;
  private final Set<JavaType> entered = new HashSet<>();

  Examples(BodyProperties members, ObjectMapper mapper, @Nullable JsonView view) {
    this.members = members;
    this.mapper = mapper;
    this.view = view;
  }

  @Nullable Map<String, Object> object(List<BodyProperties.Member> allowed, SchemaRole form) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (BodyProperties.Member member : allowed) {
      Object example = member.isExtras() ? null : value(member.value(), form);
      if (example != null) {
        object.put(member.name(), example);
      } else if (member.required()) {
        return null;
      }
    }
    return object;
  }

  private @Nullable Object value(AnnotatedValue value, SchemaRole form) {
    var documented = value.documentation();
    if (documented != null && documented.hidden()) {
      return null;
    }
    if (documented != null && !documented.example().isEmpty()) {
      return given(documented.example(), value.type());
    }
    Constraints constraints = new Constraints(value);
    if (constraints.incomplete || value.isCustom(form)) {
      return null;
    }
    return switch (value.type().kind()) {
      case SCALAR ->
          scalar(requireNonNull(value.type().scalar()), value.find(JsonFormat.class), constraints);
      case ENUM ->
          LeafSchemas.constants(value.type().rawClass(), mapper).stream().findFirst().orElse(null);
      case MODEL -> model(value.type().shape(), form);
      case SEQUENCE, MAP -> container(value, constraints, form);
      case ANY -> "string";
      // A value object's constructor may refuse anything.
      case DELEGATE ->
          value.type().delegate().property() == null ? value(value.delegated(), form) : null;
      case OPAQUE -> null;
    };
  }

  private Object given(String example, ValueType type) {
    try {
      return type.scalar() == Scalar.STRING ? example : mapper.readValue(example, Object.class);
    } catch (JacksonException plainText) {
      return example;
    }
  }

  /** A nested model is given whole, since the row may not have one to merge into. */
  private @Nullable Object model(Shape shape, SchemaRole form) {
    SchemaRole whole = form == SchemaRole.CREATE ? form : SchemaRole.REPLACEMENT;
    List<BodyProperties.Member> allowed = members.ofNested(shape, whole, view);
    boolean complete =
        shape.properties().stream()
            .allMatch(
                property ->
                    !Completeness.STORABLE.requires(property, shape, false)
                        || property.unwrapping() != null
                        || allowed.stream().anyMatch(member -> property.equals(member.property())));
    if (!complete || !entered.add(shape.javaType())) {
      return null;
    }
    Object object = object(allowed, whole);
    entered.remove(shape.javaType());
    return object;
  }

  private @Nullable Object container(
      AnnotatedValue value, Constraints constraints, SchemaRole form) {
    boolean map = value.type().kind() == ValueType.Kind.MAP;
    Object content = value(value.content(), form);
    Object key =
        map ? value(new AnnotatedValue(value.type().key(), List.of(), List.of()), form) : "";
    if (content == null || key == null || !constraints.admitsSize(1)) {
      return !constraints.admitsSize(0) ? null : map ? Map.of() : List.of();
    }
    return map ? Map.of(key.equals("string") ? "key" : key.toString(), content) : List.of(content);
  }

  private static @Nullable Object scalar(
      Scalar scalar, @Nullable JsonFormat format, Constraints constraints) {
    ZonedDateTime time =
        ZonedDateTime.of(constraints.future ? 2100 : 2000, 1, 31, 12, 30, 15, 0, ZoneOffset.UTC);
    if (format != null && !scalar.isNumber()) {
      return formatted(time, format, scalar);
    }
    return switch (scalar) {
      case STRING -> text(constraints);
      case CHAR -> "a";
      case INT, SHORT, BYTE, LONG, BIG_INTEGER, FLOAT, DOUBLE, DECIMAL, DECIMAL_128 ->
          number(scalar, constraints);
      case BOOLEAN -> !constraints.onlyFalse;
      case INSTANT, DATE, OFFSET_DATE_TIME, ZONED_DATE_TIME -> time.toString();
      case LOCAL_DATE -> time.toLocalDate().toString();
      case LOCAL_DATE_TIME -> time.toLocalDateTime().toString();
      case LOCAL_TIME -> time.toLocalTime().toString();
      case DURATION -> "PT15M";
      case UNIQUE_ID -> "3fa85f64-5717-4562-b3fc-2c963f66afa6";
      case OBJECT_ID -> "507f1f77bcf86cd799439011";
      case BYTES -> constraints.admitsSize(3) ? "AQID" : null;
    };
  }

  private static @Nullable String formatted(ZonedDateTime time, JsonFormat format, Scalar scalar) {
    // Date's patterns are SimpleDateFormat's, whose letters differ.
    return format.pattern().isEmpty() || scalar == Scalar.DATE
        ? null
        : DateTimeFormatter.ofPattern(format.pattern()).format(time);
  }

  /** Runs of one character satisfy the usual patterns for codes and slugs. */
  private static @Nullable String text(Constraints constraints) {
    Stream<String> runs =
        IntStream.rangeClosed(0, LONGEST_TEXT)
            .mapToObj(extra -> Math.max(constraints.minSize, 1) + extra)
            .flatMap(length -> Stream.of("a", "1", "A").map(each -> each.repeat(length)));
    Stream<String> candidates =
        constraints.format == null
            ? Stream.concat(Stream.of("string"), runs)
            : Stream.of(
                constraints.format.equals("email") ? "user@example.com" : "https://example.com");
    return candidates
        .filter(
            text ->
                constraints.admitsSize(text.length())
                    && (constraints.pattern == null || text.matches(constraints.pattern)))
        .findFirst()
        .orElse(null);
  }

  private static @Nullable BigDecimal number(Scalar scalar, Constraints constraints) {
    List<BigDecimal> candidates = new ArrayList<>(List.of(BigDecimal.ONE));
    Stream.of(constraints.lowest, constraints.highest)
        .filter(Objects::nonNull)
        .map(Constraints.Bound::value)
        .forEach(
            bound ->
                Collections.addAll(
                    candidates, bound, bound.add(BigDecimal.ONE), bound.subtract(BigDecimal.ONE)));
    return candidates.stream()
        .filter(
            number -> constraints.admits(number) && (!scalar.isIntegral() || number.scale() <= 0))
        .findFirst()
        .orElse(null);
  }
}
