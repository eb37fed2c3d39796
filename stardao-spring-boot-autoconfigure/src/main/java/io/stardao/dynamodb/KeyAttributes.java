package io.stardao.dynamodb;

import com.fasterxml.jackson.annotation.JsonValue;
import io.stardao.dao.internal.Schema;
import io.stardao.exception.InvalidModelException;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Scalar;
import io.stardao.model.internal.ValueType;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Year;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.SdkBytes;
import software.amazon.awssdk.services.dynamodb.model.AttributeDefinition;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndex;
import software.amazon.awssdk.services.dynamodb.model.KeySchemaElement;
import software.amazon.awssdk.services.dynamodb.model.KeyType;
import software.amazon.awssdk.services.dynamodb.model.ScalarAttributeType;

/** Derives a table's key schema and attribute definitions from the model. */
final class KeyAttributes {
  /** A value of each type whose stored form depends on a serializer or on {@code @StoredLike}. */
  private static final Map<Class<?>, Object> SAMPLES =
      Map.ofEntries(
          Map.entry(Instant.class, Instant.EPOCH),
          Map.entry(Duration.class, Duration.ZERO),
          Map.entry(LocalDate.class, LocalDate.EPOCH),
          Map.entry(LocalDateTime.class, LocalDate.EPOCH.atTime(LocalTime.NOON)),
          Map.entry(Year.class, Year.of(1970)),
          Map.entry(Integer.class, 1),
          Map.entry(Long.class, 1L),
          Map.entry(BigDecimal.class, BigDecimal.ONE),
          Map.entry(UUID.class, new UUID(1, 1)),
          Map.entry(SdkBytes.class, SdkBytes.fromByteArray(new byte[1])),
          Map.entry(ByteBuffer.class, ByteBuffer.allocate(1)));

  private KeyAttributes() {}

  static List<KeySchemaElement> schemaOf(Schema schema) {
    return schemaOf(schema.keyNames(), 1);
  }

  /** The first of {@code names} make the partition key, and any other is the sort key. */
  static List<KeySchemaElement> schemaOf(List<String> names, int inPartitionKey) {
    List<KeySchemaElement> key = new ArrayList<>();
    for (String name : names) {
      key.add(
          KeySchemaElement.builder()
              .attributeName(name)
              .keyType(key.size() < inPartitionKey ? KeyType.HASH : KeyType.RANGE)
              .build());
    }
    return List.copyOf(key);
  }

  /** Returns the key elements of the table and of its indexes. */
  static Stream<KeySchemaElement> all(
      List<KeySchemaElement> table, List<GlobalSecondaryIndex> indexes) {
    return Stream.concat(
        table.stream(), indexes.stream().flatMap(index -> index.keySchema().stream()));
  }

  /**
   * Returns {@code given}, and a definition from the model for each key attribute that it lacks.
   */
  static List<AttributeDefinition> completed(
      Schema schema,
      List<AttributeDefinition> given,
      List<KeySchemaElement> table,
      List<GlobalSecondaryIndex> indexes) {
    Stream<AttributeDefinition> derived =
        all(table, indexes)
            .map(KeySchemaElement::attributeName)
            .distinct()
            .filter(
                name ->
                    given.stream().noneMatch(attribute -> attribute.attributeName().equals(name)))
            .map(
                name ->
                    AttributeDefinition.builder()
                        .attributeName(name)
                        .attributeType(typeOf(schema, name))
                        .build());
    return Stream.concat(given.stream(), derived).toList();
  }

  private static ScalarAttributeType typeOf(Schema schema, String name) {
    Property property = schema.model().storedAs(name);
    if (property == null) {
      throw new InvalidModelException(
          schema.modelClass(),
          "no property is stored as '" + name + "', which is a key of its table or of an index",
          "Name the key as it is stored, or override getAttributeDefinitions()");
    }
    ScalarAttributeType seen = typeOfSample(schema, property);
    if (seen != null) {
      return seen;
    }
    ValueType type =
        property.hasCustomSerializer()
            ? ValueType.of(String.class)
            : jsonValueType(property.type().unboxed());
    Scalar scalar = type.scalar();
    if (scalar == Scalar.BOOLEAN
        || (scalar == null
            && type.kind() != ValueType.Kind.ENUM
            && type.kind() != ValueType.Kind.OPAQUE
            && !type.traits().customSerialized())) {
      throw new InvalidModelException(
          schema.modelClass(),
          "property '"
              + property
              + "' is a "
              + type.rawClass().getName()
              + ", which cannot be a key of a DynamoDB index",
          "Use a type that is stored as a string, a number or binary");
    }
    if (scalar == Scalar.BYTES) {
      return ScalarAttributeType.B;
    }
    return scalar != null
            && (scalar.isNumber() || scalar == Scalar.INSTANT || scalar == Scalar.DATE)
        ? ScalarAttributeType.N
        : ScalarAttributeType.S;
  }

  /** Returns what the mapper makes of a value of the property, or null if that cannot be tried. */
  private static @Nullable ScalarAttributeType typeOfSample(Schema schema, Property property) {
    Object[] constants = property.valueClass().getEnumConstants();
    Object sample =
        constants != null && constants.length > 0
            ? constants[0]
            : SAMPLES.get(property.valueClass());
    if (sample == null) {
      return null;
    }
    ItemWriter writer = new ItemWriter(1);
    try {
      schema.model().codecOf(property).write(writer, sample);
    } catch (RuntimeException refusedBySerializer) {
      return null;
    }
    return switch (writer.value().type()) {
      case S -> ScalarAttributeType.S;
      case N -> ScalarAttributeType.N;
      case B -> ScalarAttributeType.B;
      default -> null;
    };
  }

  private static ValueType jsonValueType(ValueType type) {
    return jsonValuesIn(type.rawClass()).findFirst().map(ValueType::of).orElse(type);
  }

  private static Stream<Class<?>> jsonValuesIn(Class<?> type) {
    Stream<Class<?>> own =
        Stream.concat(
            Arrays.stream(type.getDeclaredMethods())
                .filter(method -> method.isAnnotationPresent(JsonValue.class))
                .map(Method::getReturnType),
            Arrays.stream(type.getDeclaredFields())
                .filter(field -> field.isAnnotationPresent(JsonValue.class))
                .map(java.lang.reflect.Field::getType));
    return Stream.concat(
        own,
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
            .flatMap(KeyAttributes::jsonValuesIn));
  }
}
