package io.stardao.storedlike.internal;

import io.stardao.mapping.internal.codec.Codec;
import io.stardao.mapping.internal.codec.MapKeys;
import io.stardao.mapping.internal.codec.StringCodec;
import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.mapping.internal.tree.TreeReader;
import io.stardao.mapping.internal.tree.TreeWriter;
import io.stardao.model.internal.ModelProblem;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Scalar;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.net.URL;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The forms in which another mapper stores values. Null says that it has none for a type. */
abstract sealed class PeerForms permits SpringDataForms, EnhancedClientForms {
  /** Both store these as their own text. */
  private static final Map<Class<?>, Codec> TEXTS =
      Map.of(
          Period.class, PeerScalar.text(Period.class, Period::parse),
          ZoneId.class, PeerScalar.text(ZoneId.class, ZoneId::of),
          ZoneOffset.class, PeerScalar.text(ZoneOffset.class, ZoneOffset::of),
          URI.class, PeerScalar.text(URI.class, URI::create),
          URL.class, PeerScalar.text(URL.class, PeerForms::url));

  private static final Map<Class<?>, Codec> COUNTERS =
      Map.of(
          AtomicInteger.class,
          PeerScalar.via(
              AtomicInteger.class, Integer.class, AtomicInteger::get, AtomicInteger::new),
          AtomicLong.class,
          PeerScalar.via(AtomicLong.class, Long.class, AtomicLong::get, AtomicLong::new));

  /** Both encode a key of these types as its own text, whatever they do with such a value. */
  private static final Map<Class<?>, Function<String, Object>> KEYS =
      Map.of(
          Short.class, Short::valueOf,
          Byte.class, Byte::valueOf,
          Double.class, Double::valueOf,
          Float.class, Float::valueOf,
          Boolean.class, Boolean::valueOf,
          BigInteger.class, BigInteger::new,
          BigDecimal.class, BigDecimal::new,
          Duration.class, Duration::parse,
          Instant.class, Instant::parse,
          LocalDateTime.class, LocalDateTime::parse);

  /** Returns the form of a single value. */
  final @Nullable Codec single(Class<?> type) {
    Scalar scalar = Scalar.of(type);
    if (scalar != null) {
      return scalar == Scalar.STRING ? new StringCodec() : scalar(scalar);
    }
    Codec shared = TEXTS.getOrDefault(type, COUNTERS.get(type));
    return shared != null ? shared : other(type);
  }

  abstract @Nullable Codec scalar(Scalar scalar);

  /** Returns the form of an enum, or of a single value that is no {@link Scalar}. */
  abstract @Nullable Codec other(Class<?> type);

  abstract @Nullable Codec sequence(ValueType type, Codec elements, boolean isProperty);

  abstract @Nullable Codec map(ValueType type, Codec values);

  /** Returns the form of a property declared as {@code Object}, given the codec of each class. */
  abstract @Nullable Codec any(Function<Class<?>, Codec> byClass);

  /** Returns the form that a property's annotations ask for, or null for that of its type. */
  abstract @Nullable Codec requested(
      Shape owner, Property property, Function<ModelProblem, RuntimeException> refusal);

  /** Returns the name that is stored for the class of a row or of an untyped value, or null. */
  abstract @Nullable String aliasOf(Class<?> type);

  /** Returns the encoding of the keys that both mappers share, or null. */
  final @Nullable MapKeys keys(Class<?> type) {
    Scalar scalar = Scalar.of(type);
    if (scalar != null && MapKeys.PLAIN.contains(scalar)) {
      return new MapKeys.Plain(scalar);
    }
    Function<String, Object> parser = KEYS.get(type);
    if (parser != null) {
      return new TextKeys(Object::toString, parser);
    }
    Codec text =
        TEXTS.containsKey(type) || type == Character.class || type == Locale.class
            ? single(type)
            : null;
    return text == null ? null : TextKeys.asValues(text);
  }

  /** Keys that are encoded by a pair of functions. */
  record TextKeys(Function<Object, String> encoder, Function<String, Object> parser)
      implements MapKeys {
    /** Returns keys that are encoded as the values of a codec which writes strings. */
    static TextKeys asValues(Codec text) {
      return new TextKeys(
          key -> {
            TreeWriter name = new TreeWriter(1);
            text.write(name, key);
            return (String) name.value();
          },
          name -> text.read(new TreeReader(name, false)));
    }

    @Override
    public String nameOf(Object key) {
      return encoder.apply(key);
    }

    @Override
    public Object keyOf(String name) {
      return parser.apply(name);
    }
  }

  private static URL url(String text) {
    try {
      return new URL(text);
    } catch (java.net.MalformedURLException e) {
      throw new CodecException("is not a URL", e);
    }
  }
}
