package io.stardao.mongodb;

import static java.util.Objects.requireNonNull;

import io.stardao.mapping.internal.MappingPlan;
import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.model.internal.JsonNames;
import io.stardao.model.internal.Scalar;
import java.time.Instant;
import java.util.Date;
import java.util.Set;
import java.util.regex.Pattern;
import org.bson.BsonReader;
import org.bson.BsonValue;
import org.bson.BsonWriter;
import org.bson.codecs.BsonValueCodec;
import org.bson.codecs.Codec;
import org.bson.codecs.DecoderContext;
import org.bson.codecs.EncoderContext;
import org.bson.codecs.configuration.CodecProvider;
import org.bson.codecs.configuration.CodecRegistry;
import org.bson.conversions.Bson;
import org.bson.types.Decimal128;
import org.bson.types.ObjectId;
import org.jspecify.annotations.Nullable;

/** Makes the values in hand-written filters and updates encode as the mapper stores them. */
record StoredValueCodecs(MappingPlan plan, BsonFormat format) implements CodecProvider {
  /** The driver writes these as the mapper does. */
  private static final Set<Class<?>> SAME_IN_DRIVER =
      Set.of(
          String.class,
          Integer.class,
          Long.class,
          Double.class,
          Boolean.class,
          Instant.class,
          Date.class,
          ObjectId.class,
          Decimal128.class,
          byte[].class);

  @Override
  public <T> @Nullable Codec<T> get(Class<T> type, CodecRegistry registry) {
    if (plan.model().shape().rawClass().isAssignableFrom(type)) {
      return new RowCodec<>(type, plan.model(), format);
    }
    if (plan.partialClass().isAssignableFrom(type)) {
      return new RowCodec<>(type, plan.partial(), format);
    }
    // In a filter a Pattern is a regular expression, unless the model stores them.
    boolean own =
        Scalar.of(type) != null
            || Enum.class.isAssignableFrom(type)
            || plan.holds(type)
            || (type != Pattern.class && plan.canHoldJdkValue(type));
    boolean same = SAME_IN_DRIVER.contains(type) && (type != Instant.class || plan.peer() == null);
    // The driver's own values also make up the server's replies, which are no business of the
    // model.
    boolean encoded = Bson.class.isAssignableFrom(type) || BsonValue.class.isAssignableFrom(type);
    return own && !same && !encoded ? new ValueCodec<>(type, plan, format) : null;
  }

  private record ValueCodec<T>(Class<T> type, MappingPlan plan, BsonFormat format)
      implements Codec<T> {
    @Override
    public void encode(BsonWriter writer, T value, EncoderContext context) {
      try {
        plan.anyValue().write(new BsonValueWriter(writer, format.uuids(), 1), value);
      } catch (RuntimeException e) {
        throw CodecException.of(e).toRefusal("value", JsonNames.DECLARED);
      }
    }

    @Override
    public T decode(BsonReader reader, DecoderContext context) {
      try {
        return type.cast(
            requireNonNull(
                format.decode(plan.codecFor(type), new BsonValueCodec().decode(reader, context))));
      } catch (RuntimeException e) {
        throw CodecException.of(e).toLoadFailure(type);
      }
    }

    @Override
    public Class<T> getEncoderClass() {
      return type;
    }
  }
}
