package io.stardao.dynamodb;

import com.fasterxml.jackson.annotation.JsonValue;
import io.stardao.dao.internal.Schema;
import io.stardao.exception.InvalidModelException;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Scalar;
import io.stardao.model.internal.ValueType;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import software.amazon.awssdk.services.dynamodb.model.AttributeDefinition;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndex;
import software.amazon.awssdk.services.dynamodb.model.KeySchemaElement;
import software.amazon.awssdk.services.dynamodb.model.KeyType;
import software.amazon.awssdk.services.dynamodb.model.ScalarAttributeType;

/** Derives a table's key schema and attribute definitions from the model. */
final class KeyAttributes {
  private KeyAttributes() {}

  static List<KeySchemaElement> schemaOf(Schema schema) {
    List<KeySchemaElement> key = new ArrayList<>();
    for (String name : schema.keyNames()) {
      key.add(
          KeySchemaElement.builder()
              .attributeName(name)
              .keyType(key.isEmpty() ? KeyType.HASH : KeyType.RANGE)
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

  static List<AttributeDefinition> definitionsOf(
      Schema schema, List<KeySchemaElement> table, List<GlobalSecondaryIndex> indexes) {
    return all(table, indexes)
        .map(KeySchemaElement::attributeName)
        .distinct()
        .map(
            name ->
                AttributeDefinition.builder()
                    .attributeName(name)
                    .attributeType(typeOf(schema, name))
                    .build())
        .toList();
  }

  private static ScalarAttributeType typeOf(Schema schema, String name) {
    Property property = schema.model().storedAs(name);
    if (property == null) {
      throw new InvalidModelException(
          schema.modelClass(),
          "no property is stored as '" + name + "', which is a key of its table or of an index",
          "Name the key as it is stored, or override getAttributeDefinitions()");
    }
    ValueType type =
        property.hasCustomSerializer()
            ? ValueType.of(String.class)
            : jsonValueType(property.type());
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

  private static ValueType jsonValueType(ValueType type) {
    Class<?> raw = type.rawClass();
    return Stream.concat(
            Arrays.stream(raw.getDeclaredMethods())
                .filter(method -> method.isAnnotationPresent(JsonValue.class))
                .map(Method::getReturnType),
            Arrays.stream(raw.getDeclaredFields())
                .filter(field -> field.isAnnotationPresent(JsonValue.class))
                .map(java.lang.reflect.Field::getType))
        .findFirst()
        .map(ValueType::of)
        .orElse(type);
  }
}
