package io.stardao.mapping.internal.codec;

import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.mapping.internal.tree.Tree;
import io.stardao.mapping.internal.tree.ValueReader;
import io.stardao.mapping.internal.tree.ValueWriter;
import io.stardao.model.internal.Scalar;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An {@code Object}: written by its class, and read back as the plain type of what is stored. */
public final class UntypedCodec implements Codec {

  /** Reading needs no codec of any class. */
  static final UntypedCodec READER =
      new UntypedCodec(
          type -> {
            throw new IllegalStateException("Only for reading");
          });

  private final Function<Class<?>, Codec> byClass;
  private final Codec maps;
  private final Codec lists = new SequenceCodec(ValueType.of(List.class), this);

  public UntypedCodec(Function<Class<?>, Codec> byClass) {
    this(byClass, MapCodec::untyped);
  }

  /** {@code mapsOf} makes the codec of a map from that of its values. */
  public UntypedCodec(Function<Class<?>, Codec> byClass, UnaryOperator<Codec> mapsOf) {
    this.maps = mapsOf.apply(this);
    this.byClass = byClass;
  }

  @Override
  public void write(ValueWriter out, Object value) {
    if (isOfDriver(value.getClass())) {
      BsonValues.write(out, value);
      return;
    }
    Codec codec =
        value instanceof Map
            ? maps
            : value instanceof Collection
                ? lists
                : byClass.apply(
                    value instanceof Enum<?> constant
                        ? constant.getDeclaringClass()
                        : Shape.declaredClass(value));
    if (codec instanceof UntypedCodec) {
      throw new CodecException("is a bare Object, which holds nothing to store");
    }
    codec.write(out, value);
  }

  @Override
  public Object read(ValueReader in) {
    return switch (in.type()) {
      case STRING -> in.readString();
      case NUMBER -> in.readUntypedNumber();
      case BOOLEAN -> in.readBoolean();
      case DATE -> Instant.ofEpochMilli(in.readDate());
      case UUID -> in.readUuid();
      case OBJECT_ID -> in.readObjectId();
      case BINARY -> in.readBinary();
      case OBJECT -> maps.read(in);
      case ARRAY -> lists.read(in);
      case NULL, OTHER -> {
        Tree.Bson exact = in.readBson();
        if (exact == null) {
          throw CodecException.unexpected(in, "a value that JSON has");
        }
        yield BsonValues.toJava(exact);
      }
    };
  }

  /** Returns true for the BSON library's single values that have no form of their own here. */
  public static boolean isOfDriver(Class<?> type) {
    return type.getName().startsWith("org.bson.")
        && Scalar.of(type) == null
        && !Map.class.isAssignableFrom(type)
        && !Collection.class.isAssignableFrom(type);
  }

  @Override
  public boolean isAddressable() {
    return true;
  }

  @Override
  public @Nullable Slot member(Object key) {
    return maps.member(key);
  }
}
