package io.stardao.dynamodb;

import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.store.Write;
import io.stardao.exception.DataValidationException;
import io.stardao.model.internal.Lazy;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndex;
import software.amazon.awssdk.services.dynamodb.model.KeySchemaElement;
import software.amazon.awssdk.services.dynamodb.model.KeyType;

/**
 * DynamoDB's limits on an item and its keys, checked before sending so that the error can name the
 * field.
 */
final class ItemLimits {
  private static final int MAX_ITEM_BYTES = 400 * 1024;
  private static final int MAX_PARTITION_KEY_BYTES = 2048;
  private static final int MAX_SORT_KEY_BYTES = 1024;
  private static final int CONTAINER_BYTES = 3;

  private final Schema schema;
  private final Lazy<Map<String, Integer>> keyLimits;

  ItemLimits(Schema schema, Supplier<List<GlobalSecondaryIndex>> indexes) {
    this.schema = schema;
    this.keyLimits =
        new Lazy<>(
            () ->
                KeyAttributes.all(KeyAttributes.schemaOf(schema), indexes.get())
                    .collect(
                        Collectors.toMap(
                            KeySchemaElement::attributeName,
                            key ->
                                key.keyType() == KeyType.HASH
                                    ? MAX_PARTITION_KEY_BYTES
                                    : MAX_SORT_KEY_BYTES,
                            Math::min)));
  }

  static DataValidationException tooLarge(@Nullable Throwable cause) {
    return new DataValidationException(
        "", "The row is larger than DynamoDB's limit of 400 KB for an item", cause);
  }

  void check(Map<String, AttributeValue> item) {
    item.forEach(this::checkKey);
    if (sizeOf(item, 0) > MAX_ITEM_BYTES) {
      throw tooLarge(null);
    }
  }

  /** Checks what a write brings. Only the service knows the size of the item that results. */
  void check(Write<AttributeValue> write) {
    long size = 0;
    for (Write.Assignment<AttributeValue> set : write.sets()) {
      String name = set.path().get(set.path().size() - 1);
      if (set.path().size() == 1) {
        checkKey(name, set.value());
      }
      size += utf8Length(name) + sizeOf(set.value());
    }
    if (size > MAX_ITEM_BYTES) {
      throw tooLarge(null);
    }
  }

  /**
   * Returns false for a value that no item has in this attribute, and that the service refuses to
   * look for.
   */
  boolean canBeKey(String name, AttributeValue value) {
    long size = sizeOf(value);
    return size > 0 && size <= keyLimits.get().getOrDefault(name, MAX_PARTITION_KEY_BYTES);
  }

  /** Refuses a value that is empty or too long for this attribute, if that is a key. */
  void checkKey(String name, AttributeValue value) {
    Integer limit = keyLimits.get().get(name);
    if (limit != null && !canBeKey(name, value)) {
      throw new DataValidationException(
          schema.jsonNameOf(name),
          sizeOf(value) == 0
              ? "must not be empty, because it is a key of a DynamoDB index"
              : "is longer than DynamoDB's limit of " + limit + " bytes for this key");
    }
  }

  static long sizeOf(Map<String, AttributeValue> members, int perMember) {
    long size = 0;
    for (Map.Entry<String, AttributeValue> member : members.entrySet()) {
      size += perMember + utf8Length(member.getKey()) + sizeOf(member.getValue());
    }
    return size;
  }

  static long sizeOf(AttributeValue value) {
    return switch (value.type()) {
      case S -> utf8Length(value.s());
      case N -> 1 + (new BigDecimal(value.n()).stripTrailingZeros().precision() + 1) / 2;
      case B -> value.b().asByteBuffer().remaining();
      case M -> CONTAINER_BYTES + sizeOf(value.m(), 1);
      case L ->
          CONTAINER_BYTES + value.l().stream().mapToLong(element -> 1 + sizeOf(element)).sum();
      case SS, NS, BS ->
          AttributeValues.elementsOf(value).stream().mapToLong(ItemLimits::sizeOf).sum();
      default -> 1;
    };
  }

  private static long utf8Length(String text) {
    long bytes = text.length();
    for (int i = 0; i < text.length(); i++) {
      char unit = text.charAt(i);
      // Each half of a surrogate pair stands for two of its four bytes.
      bytes += unit < 0x80 ? 0 : unit < 0x800 || Character.isSurrogate(unit) ? 1 : 2;
    }
    return bytes;
  }
}
