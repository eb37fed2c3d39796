package io.stardao.storedlike.internal;

import static java.util.Objects.requireNonNull;

import io.stardao.mapping.internal.codec.Codec;
import io.stardao.mapping.internal.codec.EnumCodec;
import io.stardao.mapping.internal.codec.ScalarCodec;
import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.mapping.internal.tree.ValueReader;
import io.stardao.mapping.internal.tree.ValueWriter;
import io.stardao.model.internal.Scalar;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * A single value in another mapper's form.
 *
 * @param keepsOrder the stored values are in the order of the values themselves
 */
record PeerScalar(
    BiConsumer<ValueWriter, Object> writer,
    Function<ValueReader, Object> reader,
    boolean keepsOrder)
    implements Codec {
  static <T> PeerScalar of(
      Class<T> type, BiConsumer<ValueWriter, T> writer, Function<ValueReader, Object> reader) {
    return new PeerScalar((out, value) -> writer.accept(out, type.cast(value)), reader, false);
  }

  /** Returns a scalar that is written as its {@code toString()}, and read as widely as ever. */
  static PeerScalar asText(Scalar scalar) {
    return of(
        Object.class,
        (out, value) -> out.writeString(value.toString()),
        new ScalarCodec(scalar)::read);
  }

  /** Returns a value that is stored as one of this library's scalars. */
  static <T, S> PeerScalar via(
      Class<T> type, Class<S> stored, Function<T, S> to, Function<S, T> from) {
    Codec codec = new ScalarCodec(requireNonNull(Scalar.of(stored)));
    return of(
        type,
        (out, value) -> codec.write(out, to.apply(value)),
        in -> from.apply(stored.cast(codec.read(in))));
  }

  /** Returns a value that is stored as its {@code toString()}. */
  static <T> PeerScalar text(Class<T> type, Function<String, T> parser) {
    return via(type, String.class, Object::toString, parser);
  }

  /** Returns an enum that is stored under the given encoding of each constant. */
  static PeerScalar ofEnum(Class<?> type, Function<Enum<?>, String> encoding) {
    Map<String, Object> constants = new HashMap<>();
    for (Object constant : type.getEnumConstants()) {
      constants.putIfAbsent(encoding.apply((Enum<?>) constant), constant);
    }
    EnumCodec aliases = new EnumCodec(type);
    return new PeerScalar(
        (out, value) -> {
          String name = encoding.apply((Enum<?>) value);
          if (!value.equals(constants.get(name))) {
            throw new CodecException(
                "is encoded as another constant is, and would load as that one");
          }
          out.writeString(name);
        },
        in -> {
          String name = ScalarCodec.text(in);
          return constants.containsKey(name) ? constants.get(name) : aliases.keyOf(name);
        },
        false);
  }

  PeerScalar sorted() {
    return new PeerScalar(writer, reader, true);
  }

  @Override
  public void write(ValueWriter out, Object value) {
    writer.accept(out, value);
  }

  @Override
  public Object read(ValueReader in) {
    return reader.apply(in);
  }
}
