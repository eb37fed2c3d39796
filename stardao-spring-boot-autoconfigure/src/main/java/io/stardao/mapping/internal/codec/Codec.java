package io.stardao.mapping.internal.codec;

import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.mapping.internal.tree.ValueReader;
import io.stardao.mapping.internal.tree.ValueWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes and reads the values of one type. Neither method sees or returns an absent value. */
public interface Codec {
  /** Writes {@code value}, or throws {@link CodecException} if it cannot be stored. */
  void write(ValueWriter out, Object value);

  /**
   * Reads the current value, which is not a null, or throws {@link CodecException} if it does not
   * fit.
   */
  Object read(ValueReader in);

  /** Returns a codec that only reads, giving plain maps, lists and scalars. */
  static Codec plain() {
    return UntypedCodec.READER;
  }

  /**
   * Writes a value or a null. Strings, the commonest values, skip a call whose target the JIT
   * cannot foresee.
   */
  static void writeNullable(Codec codec, ValueWriter out, @Nullable Object value) {
    if (value == null) {
      out.writeNull();
    } else if (codec instanceof StringCodec) {
      out.writeString((String) value);
    } else {
      codec.write(out, value);
    }
  }

  /** Reads the current value, or returns null for a stored null. */
  static @Nullable Object readNullable(Codec codec, ValueReader in) {
    ValueReader.Type type = in.type();
    if (type == ValueReader.Type.STRING && codec instanceof StringCodec) {
      return in.readString();
    }
    if (type != ValueReader.Type.NULL) {
      return codec.read(in);
    }
    in.skip();
    return null;
  }

  /**
   * Returns where a member of a value is stored, or null if members cannot be written one by one.
   */
  default @Nullable Slot member(Object key) {
    return null;
  }

  /** Returns the codec of the elements if a value is stored as a plain array; otherwise null. */
  default @Nullable Codec elementCodec() {
    return null;
  }

  /** Returns true if whatever it writes it can read, so that nobody need try. */
  default boolean alwaysReadsBack() {
    return this instanceof StringCodec || this instanceof ScalarCodec || this instanceof EnumCodec;
  }

  /** Returns true for another mapper's form whose stored values sort as the values do. */
  default boolean keepsOrder() {
    return false;
  }

  /** Returns true if a property that holds {@code value} is stored by being left out. */
  default boolean omits(Object value) {
    return false;
  }

  /** Returns true if the members of a value are stored as the members of an object. */
  default boolean isAddressable() {
    return false;
  }

  /**
   * The stored name of a property or map entry, and the codec of its value.
   *
   * @param formerNames other names that an older row may hold it under
   */
  record Slot(String name, Codec codec, List<String> formerNames) {}
}
