package io.stardao.dynamodb;

import io.stardao.mapping.internal.tree.AbstractTreeWriter;
import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.mapping.internal.tree.Tree;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import software.amazon.awssdk.core.SdkBytes;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** Writes attribute values. */
final class ItemWriter extends AbstractTreeWriter<AttributeValue> {
  private static final int MAX_DEPTH = 32;

  /** {@code depth} is how many maps enclose the value, counting the item. */
  ItemWriter(int depth) {
    super(depth, MAX_DEPTH, "DynamoDB's");
  }

  @Override
  protected AttributeValue object(Map<String, AttributeValue> members) {
    return AttributeValues.map(members);
  }

  @Override
  protected AttributeValue array(List<AttributeValue> elements) {
    return AttributeValues.list(elements);
  }

  @Override
  protected AttributeValue set(List<AttributeValue> elements) {
    return switch (elements.get(0).type()) {
      case S -> AttributeValue.fromSs(elements.stream().map(AttributeValue::s).toList());
      case N -> AttributeValue.fromNs(elements.stream().map(AttributeValue::n).toList());
      case B -> AttributeValue.fromBs(elements.stream().map(AttributeValue::b).toList());
      default -> throw new CodecException("is a set of neither strings, numbers nor binaries");
    };
  }

  @Override
  public void writeNull() {
    add(AttributeValues.NULL);
  }

  @Override
  public void writeString(String value) {
    add(AttributeValues.string(value));
  }

  @Override
  public void writeInt(int value) {
    add(AttributeValues.number(Integer.toString(value)));
  }

  @Override
  public void writeLong(long value) {
    add(AttributeValues.number(Long.toString(value)));
  }

  @Override
  public void writeDouble(double value) {
    if (!Double.isFinite(value)) {
      throw new CodecException("is not a finite number, which DynamoDB cannot store");
    }
    writeDecimal(BigDecimal.valueOf(value));
  }

  @Override
  public void writeDecimal(BigDecimal value) {
    add(AttributeValues.number(NumberText.of(value)));
  }

  @Override
  public void writeBoolean(boolean value) {
    add(value ? AttributeValues.TRUE : AttributeValues.FALSE);
  }

  @Override
  public void writeDate(long epochMillis) {
    writeLong(epochMillis);
  }

  @Override
  public void writeExpiry(long epochSeconds) {
    writeLong(epochSeconds);
  }

  @Override
  public void writeBson(Tree.Bson value) {
    throw new CodecException("is of a BSON type that DynamoDB cannot store");
  }

  @Override
  public void writeUuid(UUID value) {
    writeString(value.toString());
  }

  @Override
  public void writeObjectId(String hex) {
    writeString(hex);
  }

  @Override
  public void writeBinary(byte[] value) {
    add(AttributeValue.fromB(SdkBytes.fromByteArray(value)));
  }
}
