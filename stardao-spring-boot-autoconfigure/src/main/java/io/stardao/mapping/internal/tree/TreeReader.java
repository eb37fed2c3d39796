package io.stardao.mapping.internal.tree;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Reads a {@link Tree}. It also takes Java's null, {@code byte[]} and {@code BigInteger}. */
public final class TreeReader extends AbstractTreeReader<Object> {
  private final boolean legacyTimesAreMillis;

  public TreeReader(@Nullable Object value, boolean legacyTimesAreMillis) {
    super(value, null);
    this.legacyTimesAreMillis = legacyTimesAreMillis;
  }

  @Override
  protected Type typeOf(Object value) {
    if (value instanceof String) {
      return Type.STRING;
    }
    if (value instanceof Number) {
      return Type.NUMBER;
    }
    if (value instanceof Boolean) {
      return Type.BOOLEAN;
    }
    if (value instanceof Map) {
      return Type.OBJECT;
    }
    if (value instanceof List) {
      return Type.ARRAY;
    }
    if (value instanceof Instant) {
      return Type.DATE;
    }
    if (value instanceof UUID) {
      return Type.UUID;
    }
    if (value instanceof Tree.Oid) {
      return Type.OBJECT_ID;
    }
    if (value instanceof Tree.Bytes || value instanceof byte[]) {
      return Type.BINARY;
    }
    return value == Tree.Null.INSTANCE ? Type.NULL : Type.OTHER;
  }

  @Override
  @SuppressWarnings("unchecked") // The keys of a tree are strings.
  protected Map<String, ?> membersOf(Object object) {
    return (Map<String, ?>) object;
  }

  @Override
  protected List<?> elementsOf(Object array) {
    return (List<?>) array;
  }

  @Override
  public String readString() {
    return (String) current();
  }

  @Override
  public Number readNumber() {
    return current() instanceof BigInteger whole ? new BigDecimal(whole) : (Number) current();
  }

  @Override
  public boolean readBoolean() {
    return (Boolean) current();
  }

  @Override
  public long readDate() {
    return ((Instant) current()).toEpochMilli();
  }

  @Override
  public UUID readUuid() {
    return (UUID) current();
  }

  @Override
  public String readObjectId() {
    return ((Tree.Oid) current()).hex();
  }

  @Override
  public byte[] readBinary() {
    return current() instanceof Tree.Bytes bytes
        ? Base64.getDecoder().decode(bytes.base64())
        : (byte[]) current();
  }

  @Override
  public Tree.@Nullable Bson readBson() {
    return hasCurrent() && current() instanceof Tree.Bson exact ? exact : null;
  }

  @Override
  public boolean legacyTimesAreMillis() {
    return legacyTimesAreMillis;
  }
}
