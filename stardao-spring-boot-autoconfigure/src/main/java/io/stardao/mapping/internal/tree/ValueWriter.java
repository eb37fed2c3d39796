package io.stardao.mapping.internal.tree;

import java.math.BigDecimal;
import java.util.UUID;

/**
 * Where a store takes values. A method throws {@link CodecException} for a value that the store
 * cannot hold.
 */
public interface ValueWriter {
  /** Starts an object that will have at most {@code size} members. */
  void startObject(int size);

  /** Names the next value. No name is given twice in one object. */
  void name(String name);

  default void name(MemberName name) {
    name(name.text());
  }

  void endObject();

  void startArray(int size);

  void endArray();

  /** Ends an array of distinct strings, numbers or binaries: a set, where the store has those. */
  default void endSet() {
    endArray();
  }

  void writeNull();

  void writeString(String value);

  void writeInt(int value);

  void writeLong(long value);

  void writeDouble(double value);

  void writeDecimal(BigDecimal value);

  void writeBoolean(boolean value);

  void writeDate(long epochMillis);

  /** Writes the time after which the store deletes the row, in the form that it acts on. */
  default void writeExpiry(long epochSeconds) {
    writeDate(Math.multiplyExact(epochSeconds, 1000));
  }

  /** Writes a value that only MongoDB has. */
  void writeBson(Tree.Bson value);

  void writeUuid(UUID value);

  /** Writes an ObjectId, given as 24 lower-case hexadecimal digits. */
  void writeObjectId(String hex);

  void writeBinary(byte[] value);
}
