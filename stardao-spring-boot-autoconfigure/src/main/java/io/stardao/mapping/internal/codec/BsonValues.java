package io.stardao.mapping.internal.codec;

import static java.util.Objects.requireNonNull;

import io.stardao.mapping.internal.tree.Tree;
import io.stardao.mapping.internal.tree.ValueReader;
import io.stardao.mapping.internal.tree.ValueWriter;
import io.stardao.model.internal.Scalar;
import io.stardao.model.internal.ValueType;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.bson.BsonDocument;
import org.bson.Document;
import org.bson.json.JsonMode;
import org.bson.json.JsonWriterSettings;
import org.bson.types.Binary;
import org.bson.types.Decimal128;
import org.jspecify.annotations.Nullable;

/** The driver's own value types. Only a model or a row that holds one loads this class. */
public final class BsonValues {
  private static final JsonWriterSettings CANONICAL =
      JsonWriterSettings.builder().outputMode(JsonMode.EXTENDED).build();

  private BsonValues() {}

  /** Returns the value that {@code holder} has in its one field. */
  public static Tree.Bson exact(BsonDocument holder) {
    return new Tree.Bson(holder.toJson(CANONICAL));
  }

  public static Tree.Bson exactOf(Object driverValue) {
    return exact(new Document(Tree.Bson.FIELD, driverValue).toBsonDocument());
  }

  /** Returns true if a {@code BigDecimal} holds the value: it is finite, and no negative zero. */
  public static boolean isPlainDecimal(Decimal128 value) {
    return value.isFinite()
        && !(value.isNegative() && new BigDecimal(value.toString()).signum() == 0);
  }

  /** Writes one of the driver's values, in a form that every store has if there is one. */
  public static void write(ValueWriter out, Object value) {
    if (value instanceof Decimal128 decimal && isPlainDecimal(decimal)) {
      out.writeDecimal(decimal.bigDecimalValue());
    } else if (value instanceof Binary binary && binary.getType() == 0) {
      out.writeBinary(binary.getData());
    } else {
      out.writeBson(exactOf(value));
    }
  }

  /** Returns the value as the driver would hand it out in a {@code Document}. */
  static Object toJava(Tree.Bson value) {
    return requireNonNull(Document.parse(value.json()).get(Tree.Bson.FIELD));
  }

  static Object readDecimal(ValueReader in, Supplier<BigDecimal> plain) {
    Tree.Bson exact = in.readBson();
    return exact == null ? new Decimal128(plain.get()) : Decimal128.class.cast(toJava(exact));
  }

  public static Object readBinary(ValueReader in) {
    Tree.Bson exact = in.readBson();
    return exact == null
        ? new Binary((byte[]) new ScalarCodec(Scalar.BYTES).read(in))
        : Binary.class.cast(toJava(exact));
  }

  /** Returns the codec of a {@code Document}; {@code untyped} takes what is no BSON of its own. */
  public static Codec documents(Codec untyped) {
    return new Documents(new Values(untyped));
  }

  private record Documents(Values values) implements Codec {
    @Override
    public void write(ValueWriter out, Object value) {
      values.write(out, value);
    }

    @Override
    @SuppressWarnings("unchecked") // The keys of an untyped map are strings.
    public Object read(ValueReader in) {
      return new Document((Map<String, Object>) values.maps.read(in));
    }

    @Override
    public boolean isAddressable() {
      return true;
    }

    @Override
    public @Nullable Slot member(Object key) {
      return values.member(key);
    }
  }

  /** A row does not say if this was a {@code Document} or a plain map, so it equals either. */
  private static final class NestedDocument extends Document {
    NestedDocument(Map<String, Object> members) {
      super(members);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Map<?, ?> map && new LinkedHashMap<>(this).equals(map);
    }

    @Override
    public int hashCode() {
      return entrySet().hashCode();
    }
  }

  /** The values in a {@code Document}, which load as the types that the driver gives them. */
  private static final class Values implements Codec {
    private final Codec untyped;
    private final Codec maps = MapCodec.untyped(this);
    private final Codec lists = new SequenceCodec(ValueType.of(List.class), this);

    Values(Codec untyped) {
      this.untyped = untyped;
    }

    @Override
    public void write(ValueWriter out, Object value) {
      if (value instanceof Pattern) {
        BsonValues.write(out, value);
      } else {
        (value instanceof Map ? maps : value instanceof Collection ? lists : untyped)
            .write(out, value);
      }
    }

    @Override
    @SuppressWarnings({"JavaUtilDate", "unchecked"}) // The keys of an untyped map are strings.
    public Object read(ValueReader in) {
      Tree.Bson exact = in.readBson();
      if (exact != null) {
        return toJava(exact);
      }
      return switch (in.type()) {
        case OBJECT -> new NestedDocument((Map<String, Object>) maps.read(in));
        case ARRAY -> lists.read(in);
        case OBJECT_ID -> ObjectIds.Bson.of(in.readObjectId());
        case DATE -> new Date(in.readDate());
        default -> untyped.read(in);
      };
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
}
