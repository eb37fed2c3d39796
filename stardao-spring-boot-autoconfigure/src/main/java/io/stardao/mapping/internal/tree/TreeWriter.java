package io.stardao.mapping.internal.tree;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Writes a {@link Tree}. */
public final class TreeWriter extends AbstractTreeWriter<Object> {
  /** MongoDB's limit, the more generous of the two stores'. */
  private static final int MAX_DEPTH = 100;

  /** {@code depth} is how many objects enclose the value; a row is enclosed by none. */
  public TreeWriter(int depth) {
    super(depth, MAX_DEPTH, "the");
  }

  @Override
  protected Object object(Map<String, Object> members) {
    return members;
  }

  @Override
  protected Object array(List<Object> elements) {
    return elements;
  }

  @Override
  public void writeNull() {
    add(Tree.Null.INSTANCE);
  }

  @Override
  public void writeString(String value) {
    add(value);
  }

  @Override
  public void writeInt(int value) {
    add(value);
  }

  @Override
  public void writeLong(long value) {
    add(value);
  }

  @Override
  public void writeDouble(double value) {
    add(value);
  }

  @Override
  public void writeDecimal(BigDecimal value) {
    add(value);
  }

  @Override
  public void writeBoolean(boolean value) {
    add(value);
  }

  @Override
  public void writeDate(long epochMillis) {
    add(Instant.ofEpochMilli(epochMillis));
  }

  @Override
  public void writeBson(Tree.Bson value) {
    add(value);
  }

  @Override
  public void writeUuid(UUID value) {
    add(value);
  }

  @Override
  public void writeObjectId(String hex) {
    add(new Tree.Oid(hex));
  }

  @Override
  public void writeBinary(byte[] value) {
    add(new Tree.Bytes(Base64.getEncoder().encodeToString(value)));
  }
}
