package io.stardao.storedlike.internal;

import static java.util.Objects.requireNonNull;

import io.stardao.mapping.internal.codec.BsonValues;
import io.stardao.mapping.internal.codec.Codec;
import io.stardao.mapping.internal.codec.MapKeys;
import io.stardao.mapping.internal.codec.ObjectIdTextCodec;
import io.stardao.mapping.internal.codec.ObjectIds;
import io.stardao.mapping.internal.codec.ScalarCodec;
import io.stardao.mapping.internal.codec.SequenceCodec;
import io.stardao.mapping.internal.codec.UntypedCodec;
import io.stardao.model.internal.ModelProblem;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Scalar;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The forms of Spring Data MongoDB, as Spring Boot configures it. */
final class SpringDataForms extends PeerForms {
  /** A text that can be an ObjectId is stored as one, and any other as it is. */
  private static final Codec ID =
      PeerScalar.of(
          String.class,
          (out, id) -> {
            if (ObjectIds.isValid(id)) {
              out.writeObjectId(ObjectIds.normalize(id));
            } else {
              out.writeString(id);
            }
          },
          ScalarCodec::text);

  private static final Map<Class<?>, Codec> OTHERS =
      Map.of(
          java.util.Currency.class,
          PeerScalar.text(java.util.Currency.class, java.util.Currency::getInstance),
          Locale.class,
          PeerScalar.text(Locale.class, SpringDataForms::locale));

  /** The target types that change nothing for these values. */
  private static final Map<String, Set<Scalar>> ALREADY =
      Map.of(
          "STRING", Set.of(Scalar.STRING),
          "OBJECT_ID", Set.of(Scalar.OBJECT_ID),
          "DECIMAL128", Set.of(Scalar.DECIMAL, Scalar.BIG_INTEGER, Scalar.DECIMAL_128),
          "INT32", Set.of(Scalar.INT),
          "INT64", Set.of(Scalar.LONG),
          "DOUBLE", Set.of(Scalar.DOUBLE),
          "BOOLEAN", Set.of(Scalar.BOOLEAN),
          "DATE_TIME", Set.of(Scalar.DATE, Scalar.INSTANT));

  private final SpringDataMapper mapper;
  private final ZonedDates dates;
  private final boolean forFiles;

  /** {@code forFiles} writes local dates and times as text, which means the same in every zone. */
  SpringDataForms(SpringDataMapper mapper, boolean forFiles) {
    this.mapper = mapper;
    this.dates = new ZonedDates(mapper::zone);
    this.forFiles = forFiles;
  }

  @Override
  @Nullable Codec scalar(Scalar scalar) {
    return switch (scalar) {
      case STRING,
          INT,
          LONG,
          SHORT,
          BYTE,
          DOUBLE,
          BOOLEAN,
          DECIMAL,
          DECIMAL_128,
          CHAR,
          BYTES,
          UNIQUE_ID,
          OBJECT_ID,
          INSTANT,
          DATE,
          DURATION ->
          new ScalarCodec(scalar);
      case FLOAT ->
          PeerScalar.via(Float.class, Double.class, Float::doubleValue, Double::floatValue)
              .sorted();
      case LOCAL_DATE -> local(scalar, dates.date());
      case LOCAL_DATE_TIME -> local(scalar, dates.dateTime());
      case LOCAL_TIME -> local(scalar, dates.time());
      case BIG_INTEGER, OFFSET_DATE_TIME, ZONED_DATE_TIME -> null;
    };
  }

  private Codec local(Scalar scalar, PeerScalar zoned) {
    return forFiles ? new PeerScalar(new ScalarCodec(scalar)::write, zoned.reader(), false) : zoned;
  }

  @Override
  @Nullable Codec other(Class<?> type) {
    if (type.isEnum()) {
      return PeerScalar.ofEnum(type, Enum::name);
    }

    return type.getName().equals("org.bson.types.Binary")
        ? new PeerScalar(BsonValues::write, BsonValues::readBinary, false)
        : OTHERS.get(type);
  }

  /** Reads {@link Locale#toString()}: language_COUNTRY_variant_#Script_extensions. */
  private static Locale locale(String text) {
    String[] halves = text.split("_?#", 2);
    String[] parts = (halves[0].replace('-', '_') + "__").split("_", 3);
    Locale plain = new Locale(parts[0], parts[1], parts[2].replaceFirst("_+$", ""));
    if (halves.length == 1 || plain.hasExtensions()) {
      return plain;
    }
    boolean hasScript = halves[1].matches("\\p{Alpha}{4}([_-].*)?");
    Locale scripted =
        new Locale.Builder()
            .setLocale(plain)
            .setScript(hasScript ? halves[1].substring(0, 4) : "")
            .build();
    String extensions = halves[1].substring(hasScript ? Math.min(5, halves[1].length()) : 0);
    return extensions.isEmpty()
        ? scripted
        : Locale.forLanguageTag(scripted.toLanguageTag() + "-" + extensions);
  }

  @Override
  Codec sequence(ValueType type, Codec elements, boolean isProperty) {
    return new SequenceCodec(type, elements);
  }

  @Override
  @Nullable Codec map(ValueType type, Codec values) {
    Class<?> key = type.key().rawClass();
    MapKeys keys = keys(key == Object.class ? String.class : key);
    // It writes an enum key as its toString(), and reads it by its name.
    if (key == java.util.Currency.class
        || (key.isEnum()
            && Arrays.stream(key.getEnumConstants())
                .allMatch(constant -> constant.toString().equals(((Enum<?>) constant).name())))) {
      keys = TextKeys.asValues(requireNonNull(other(key)));
    }
    return keys == null ? null : new SpringDataMapCodec(type, keys, values);
  }

  @Override
  Codec any(Function<Class<?>, Codec> byClass) {
    return new UntypedCodec(
        byClass, values -> requireNonNull(map(ValueType.of(Object.class), values)));
  }

  @Override
  @Nullable Codec requested(
      Shape owner, Property property, Function<ModelProblem, RuntimeException> refusal) {
    String target = mapper.targetType(owner, property);
    ValueType type = property.type();
    if (target.equals("IMPLICIT")) {
      return null;
    }
    if (target.equals("OBJECT_ID")
        && type.scalar() == Scalar.STRING
        && mapper.nameOf(owner, property).equals(SpringDataMapper.ID)) {
      return type.traits().storedAsObjectId() ? new ObjectIdTextCodec() : ID;
    }
    boolean several = type.kind() == ValueType.Kind.SEQUENCE;
    Codec codec = converted(several ? type.content() : type, target);
    if (codec == null) {
      throw refusal.apply(
          new ModelProblem(
              "has the target type "
                  + target
                  + ", which cannot be matched for a "
                  + type.rawClass().getSimpleName(),
              PeerAudit.OWN_MODEL));
    }
    return several ? new SequenceCodec(type, codec) : codec;
  }

  private @Nullable Codec converted(ValueType type, String target) {
    Scalar scalar = type.scalar();
    if (scalar == null) {
      return target.equals("STRING") && type.rawClass().isEnum() ? other(type.rawClass()) : null;
    }
    if (ALREADY.getOrDefault(target, Set.of()).contains(scalar)) {
      return new ScalarCodec(scalar);
    }
    if (target.equals("OBJECT_ID") && scalar == Scalar.STRING) {
      return new ObjectIdTextCodec();
    }
    return target.equals("STRING")
            && Set.of(Scalar.DECIMAL, Scalar.BIG_INTEGER, Scalar.UNIQUE_ID, Scalar.OBJECT_ID)
                .contains(scalar)
        ? PeerScalar.asText(scalar)
        : null;
  }

  @Override
  String aliasOf(Class<?> type) {
    return mapper.aliasOf(type);
  }
}
