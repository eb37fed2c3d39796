package io.stardao.dynamodb;

import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.store.DeclaredIndex;
import io.stardao.exception.DataException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/**
 * The right to one unique value.
 *
 * @param index the {@code @Unique} that it is for
 * @param key its key in the table of claims. This is part of the stored format
 */
record Claim(DeclaredIndex index, String key) {
  /**
   * A digest fits the key limit whatever the value's length, and keeps the value out of a second
   * table.
   */
  static Claim on(Schema schema, DeclaredIndex index, List<AttributeValue> values) {
    try {
      byte[] digest =
          MessageDigest.getInstance("SHA-256")
              .digest(textOf(values).getBytes(StandardCharsets.UTF_8));
      return new Claim(index, labelOf(schema, index) + "#" + HexFormat.of().formatHex(digest));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JVM has SHA-256", e);
    }
  }

  /** Returns the claims that a row needs. It needs none where the value or its scope is absent. */
  static Set<Claim> heldBy(Schema schema, Map<String, AttributeValue> row) {
    Set<Claim> claims = new LinkedHashSet<>();
    for (DeclaredIndex index : schema.indexes().unique()) {
      List<AttributeValue> values =
          attributesOf(schema, index).stream()
              .map(name -> row.getOrDefault(name, AttributeValues.NULL))
              .toList();
      if (values.stream().noneMatch(value -> value.type() == AttributeValue.Type.NUL)) {
        claims.add(on(schema, index, values));
      }
    }
    return claims;
  }

  /** Returns the stored names of the unique property and its scope. */
  static List<String> attributesOf(Schema schema, DeclaredIndex index) {
    return index.matched().stream().map(schema.model()::nameOf).toList();
  }

  /** Returns the stored names of all that any claim depends on. */
  static List<String> attributesOf(Schema schema) {
    return schema.indexes().unique().stream()
        .flatMap(index -> attributesOf(schema, index).stream())
        .distinct()
        .toList();
  }

  static String labelOf(Schema schema, DeclaredIndex index) {
    return String.join(",", attributesOf(schema, index));
  }

  /** Returns a text that is the same for just those values that DynamoDB holds equal. */
  static String textOf(List<AttributeValue> values) {
    return values.stream().map(Claim::textOf).collect(Collectors.joining());
  }

  private static String textOf(AttributeValue value) {
    return switch (value.type()) {
      case S -> tagged("S", value.s());
      case N -> tagged("N", new BigDecimal(value.n()).stripTrailingZeros().toPlainString());
      case B -> tagged("B", HexFormat.of().formatHex(value.b().asByteArrayUnsafe()));
      case BOOL -> tagged("BOOL", value.bool().toString());
      // A custom serializer can store a single value as any of the rest.
      case NUL -> tagged("NULL", "");
      case L -> tagged("L", textOf(value.l()));
      case M ->
          tagged(
              "M",
              sorted(
                  value.m().entrySet().stream()
                      .map(member -> tagged("S", member.getKey()) + textOf(member.getValue()))));
      case SS, NS, BS ->
          tagged("SET", sorted(AttributeValues.elementsOf(value).stream().map(Claim::textOf)));
      case UNKNOWN_TO_SDK_VERSION ->
          throw new DataException("A unique value has a type that this AWS SDK does not know");
    };
  }

  private static String sorted(Stream<String> parts) {
    return parts.sorted().collect(Collectors.joining());
  }

  private static String tagged(String type, String text) {
    return type + text.getBytes(StandardCharsets.UTF_8).length + ":" + text;
  }
}
