package io.stardao.storedlike.internal;

import static java.util.Objects.requireNonNull;

import io.stardao.mapping.internal.codec.Codec;
import io.stardao.mapping.internal.codec.MapCodec;
import io.stardao.mapping.internal.codec.MapKeys;
import io.stardao.mapping.internal.codec.ScalarCodec;
import io.stardao.mapping.internal.codec.SequenceCodec;
import io.stardao.mapping.internal.codec.Times;
import io.stardao.mapping.internal.tree.ValueReader;
import io.stardao.mapping.internal.tree.ValueWriter;
import io.stardao.model.internal.ModelProblem;
import io.stardao.model.internal.Numbers;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Scalar;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The forms of the Enhanced Client's default converters. */
final class EnhancedClientForms extends PeerForms {
  private static final String SDK = "software.amazon.awssdk.core.";

  @SuppressWarnings("JdkObsolete") // A model may declare a StringBuffer.
  private static final Map<Class<?>, Codec> OTHERS =
      Map.of(
          Locale.class,
          PeerScalar.via(Locale.class, String.class, Locale::toLanguageTag, Locale::forLanguageTag),
          MonthDay.class,
          PeerScalar.text(MonthDay.class, MonthDay::parse),
          CharSequence.class,
          PeerScalar.text(CharSequence.class, text -> text),
          StringBuilder.class,
          PeerScalar.text(StringBuilder.class, StringBuilder::new),
          StringBuffer.class,
          PeerScalar.text(StringBuffer.class, StringBuffer::new),
          char[].class,
          PeerScalar.via(char[].class, String.class, String::new, String::toCharArray),
          AtomicBoolean.class,
          PeerScalar.via(
              AtomicBoolean.class, Boolean.class, AtomicBoolean::get, AtomicBoolean::new),
          ByteBuffer.class,
          PeerScalar.via(
              ByteBuffer.class, byte[].class, EnhancedClientForms::remaining, ByteBuffer::wrap));

  /** It has these as keys, though not all as values. */
  private static final Map<Class<?>, Function<String, Object>> KEYS =
      Map.of(
          LocalTime.class, LocalTime::parse,
          OffsetDateTime.class, OffsetDateTime::parse,
          ZonedDateTime.class, ZonedDateTime::parse,
          java.time.OffsetTime.class, java.time.OffsetTime::parse,
          java.time.Year.class, name -> java.time.Year.of(Integer.parseInt(name)),
          java.time.YearMonth.class, java.time.YearMonth::parse,
          MonthDay.class, MonthDay::parse);

  @Override
  @Nullable Codec scalar(Scalar scalar) {
    return switch (scalar) {
      case STRING,
          INT,
          LONG,
          SHORT,
          BYTE,
          DOUBLE,
          FLOAT,
          BOOLEAN,
          DECIMAL,
          BIG_INTEGER,
          CHAR,
          BYTES,
          UNIQUE_ID,
          LOCAL_DATE ->
          new ScalarCodec(scalar);
      // Their text has no fixed width, so "00Z" sorts after "00.5Z".
      case INSTANT, OFFSET_DATE_TIME, ZONED_DATE_TIME -> PeerScalar.asText(scalar);
      case LOCAL_DATE_TIME, LOCAL_TIME -> PeerScalar.asText(scalar).sorted();
      case DURATION ->
          PeerScalar.of(
              Duration.class, EnhancedClientForms::writeSeconds, EnhancedClientForms::readSeconds);
      case DATE, OBJECT_ID, DECIMAL_128 -> null;
    };
  }

  private static void writeSeconds(ValueWriter out, Duration duration) {
    BigDecimal whole = BigDecimal.valueOf(duration.getSeconds());
    out.writeDecimal(
        duration.getNano() == 0 ? whole : whole.add(BigDecimal.valueOf(duration.getNano(), 9)));
  }

  private static Duration readSeconds(ValueReader in) {
    if (in.type() != ValueReader.Type.NUMBER) {
      return Times.duration(in);
    }
    BigDecimal seconds = Numbers.decimal(in.readNumber());
    return Duration.ofSeconds(
        seconds.divideToIntegralValue(BigDecimal.ONE).longValueExact(),
        seconds.remainder(BigDecimal.ONE).movePointRight(9).longValueExact());
  }

  @Override
  @Nullable Codec other(Class<?> type) {
    if (type.isEnum()) {
      return PeerScalar.ofEnum(type, Enum::toString);
    }
    return switch (type.getName()) {
      case SDK + "SdkBytes" -> ofSdk(type, byte[].class, "asByteArray", "fromByteArray");
      case SDK + "SdkNumber" -> ofSdk(type, BigDecimal.class, "bigDecimalValue", "fromBigDecimal");
      default -> OTHERS.get(type);
    };
  }

  /** The SDK is optional, so its types are reached by name. */
  private static <T, S> Codec ofSdk(Class<T> type, Class<S> stored, String getter, String factory) {
    try {
      Method unwrap = type.getMethod(getter);
      Method wrap = type.getMethod(factory, stored);
      return PeerScalar.via(
          type,
          stored,
          value -> stored.cast(call(unwrap, value)),
          plain -> type.cast(call(wrap, null, plain)));
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Object call(Method method, @Nullable Object target, Object... arguments) {
    try {
      return requireNonNull(method.invoke(target, arguments));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static byte[] remaining(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.remaining()];
    buffer.duplicate().get(bytes);
    return bytes;
  }

  @Override
  @Nullable Codec sequence(ValueType type, Codec elements, boolean isProperty) {
    if (type.rawClass() == List.class) {
      return new SequenceCodec(type, elements);
    }
    Class<?> element = type.content().rawClass();
    boolean inSets =
        single(element) != null
            && !Set.of(Boolean.class, AtomicBoolean.class, AtomicInteger.class).contains(element);
    return inSets && type.rawClass().isAssignableFrom(Set.class)
        ? new NativeSetCodec(type, elements, isProperty)
        : null;
  }

  @Override
  @Nullable Codec map(ValueType type, Codec values) {
    Class<?> key = type.key().rawClass();
    Function<String, Object> parser = KEYS.get(key);
    MapKeys keys = parser != null ? new TextKeys(Object::toString, parser) : keys(key);
    return keys == null || type.rawClass() != Map.class || Scalar.of(key) == Scalar.OBJECT_ID
        ? null
        : new MapCodec(type, keys, values);
  }

  @Override
  @Nullable Codec any(Function<Class<?>, Codec> byClass) {
    return null;
  }

  @Override
  @Nullable Codec requested(
      Shape owner, Property property, Function<ModelProblem, RuntimeException> refusal) {
    return null;
  }

  @Override
  @Nullable String aliasOf(Class<?> type) {
    return null;
  }
}
