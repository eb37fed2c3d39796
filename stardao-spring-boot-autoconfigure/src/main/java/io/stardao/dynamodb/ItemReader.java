package io.stardao.dynamodb;

import io.stardao.mapping.internal.tree.AbstractTreeReader;
import io.stardao.model.internal.Numbers;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** Reads attribute values. A string, number or binary set reads as an array. */
final class ItemReader extends AbstractTreeReader<AttributeValue> {
  ItemReader(AttributeValue value) {
    super(value, null);
  }

  ItemReader(Map<String, AttributeValue> item) {
    super(null, item);
  }

  @Override
  protected Type typeOf(AttributeValue value) {
    AttributeValue.Type type = value.type();
    return type == null
        ? Type.OTHER
        : switch (type) {
          case S -> Type.STRING;
          case N -> Type.NUMBER;
          case BOOL -> Type.BOOLEAN;
          case M -> Type.OBJECT;
          case L, SS, NS, BS -> Type.ARRAY;
          case B -> Type.BINARY;
          case NUL -> Type.NULL;
          case UNKNOWN_TO_SDK_VERSION -> Type.OTHER;
        };
  }

  @Override
  protected Map<String, AttributeValue> membersOf(AttributeValue object) {
    return object.m();
  }

  @Override
  protected List<AttributeValue> elementsOf(AttributeValue array) {
    return switch (array.type()) {
      case SS -> array.ss().stream().map(AttributeValues::string).toList();
      case NS -> array.ns().stream().map(AttributeValues::number).toList();
      case BS -> array.bs().stream().map(AttributeValue::fromB).toList();
      default -> array.l();
    };
  }

  @Override
  public String readString() {
    return current().s();
  }

  @Override
  public BigDecimal readNumber() {
    return new BigDecimal(current().n());
  }

  @Override
  public long readLong() {
    return NumberText.toLong(current().n());
  }

  @Override
  public Number readUntypedNumber() {
    return Numbers.natural(readNumber());
  }

  @Override
  public boolean readBoolean() {
    return current().bool();
  }

  @Override
  public long readDate() {
    return readLong();
  }

  @Override
  public UUID readUuid() {
    return UUID.fromString(readString());
  }

  @Override
  public String readObjectId() {
    return readString();
  }

  @Override
  public byte[] readBinary() {
    return current().b().asByteArray();
  }

  @Override
  public boolean legacyTimesAreMillis() {
    return true;
  }
}
