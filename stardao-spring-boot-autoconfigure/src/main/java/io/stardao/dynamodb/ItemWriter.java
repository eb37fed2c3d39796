package io.stardao.dynamodb;

import io.stardao.mapping.internal.AbstractTreeWriter;
import io.stardao.mapping.internal.Misfit;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import software.amazon.awssdk.core.SdkBytes;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** Writes attribute values. */
final class ItemWriter extends AbstractTreeWriter<AttributeValue> {
  private static final int MAX_DEPTH = 32;
  private static final int MAX_DIGITS = 38;
  private static final int MIN_EXPONENT = -130;
  private static final int MAX_EXPONENT = 125;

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
      throw new Misfit("is not a finite number, which DynamoDB cannot store");
    }
    writeDecimal(BigDecimal.valueOf(value));
  }

  @Override
  public void writeDecimal(BigDecimal value) {
    // The service drops trailing zeros, and what create returns must equal what a load does.
    BigDecimal stored = value.stripTrailingZeros();
    long exponent = (long) stored.precision() - stored.scale() - 1;
    if (stored.precision() > MAX_DIGITS) {
      throw new Misfit("is beyond DynamoDB's limit of 38 digits");
    }
    if (exponent < MIN_EXPONENT || exponent > MAX_EXPONENT) {
      throw new Misfit("is beyond DynamoDB's limit for numbers, from 1E-130 to below 1E+126");
    }
    add(AttributeValues.number(stored.toPlainString()));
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
