package io.stardao.spring.mongodb;

import static java.util.Objects.requireNonNull;

import io.stardao.mapping.internal.MappingPlan;
import io.stardao.mapping.internal.codec.Codec;
import io.stardao.mapping.internal.codec.ModelCodec;
import io.stardao.mapping.internal.tree.TreeWriter;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import io.stardao.model.internal.build.Samples;
import io.stardao.spring.internal.StartupCheck.Risk;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.bson.Document;
import org.jspecify.annotations.Nullable;
import org.springframework.data.mapping.MappingException;
import org.springframework.data.mongodb.core.convert.MappingMongoConverter;
import org.springframework.data.mongodb.core.mapping.MongoPersistentEntity;
import org.springframework.data.mongodb.core.mapping.MongoPersistentProperty;

/**
 * Gives made-up values of each property to the application's converter and to the DAO's codecs, and
 * compares the results.
 */
final class ConverterComparison {
  private static final String OWN_MODEL =
      "Leave the class as it is, and give the DAO a model of its own that declares the value as it is stored, or leaves it out";

  private final MappingMongoConverter converter;
  private final MappingPlan plan;
  private final Set<Class<?>> entered = new HashSet<>();
  private final List<Risk> risks = new ArrayList<>();

  ConverterComparison(MappingMongoConverter converter, MappingPlan plan) {
    this.converter = converter;
    this.plan = plan;
  }

  Stream<Risk> risks() {
    compare(plan.model());
    return risks.stream();
  }

  private void compare(ModelCodec codec) {
    Shape shape = codec.shape();
    MongoPersistentEntity<?> entity =
        entered.add(shape.rawClass())
            ? converter.getMappingContext().getPersistentEntity(shape.rawClass())
            : null;
    for (Property property : shape.properties()) {
      MongoPersistentProperty theirs =
          entity == null ? null : entity.getPersistentProperty(property.name());
      if (theirs == null || theirs.isIdProperty() || !codec.stores(property)) {
        continue;
      }
      String place = shape.rawClass().getName() + "." + property;
      if (!theirs.getFieldName().equals(codec.nameOf(property))) {
        risks.add(
            new Risk(
                place,
                "is stored by the application's Spring Data as '"
                    + theirs.getFieldName()
                    + "', but by the DAO as '"
                    + codec.nameOf(property)
                    + "'",
                "Mark it @Field(\"" + theirs.getFieldName() + "\")"));
      }
      if (!theirs.hasExplicitWriteTarget()) {
        compare(property.type(), codec.codecOf(property), place);
      }
    }
  }

  private void compare(ValueType type, Codec codec, String place) {
    boolean converted = converter.getCustomConversions().hasCustomWriteTarget(type.rawClass());
    if (!converted && codec instanceof ModelCodec nested) {
      compare(nested);
    } else if (!converted
        && type.kind() == ValueType.Kind.SEQUENCE
        && codec.elementCodec() != null) {
      compare(type.content(), requireNonNull(codec.elementCodec()), place);
    } else if (!converted && type.kind() == ValueType.Kind.MAP) {
      compareMap(type, codec, place);
    } else {
      Samples.otherThan(null, type).stream()
          .flatMap(sample -> differenceIn(sample, codec, place).stream())
          .findFirst()
          .ifPresent(risks::add);
    }
  }

  private void compareMap(ValueType type, Codec codec, String place) {
    if (type.key().rawClass() == String.class && replacesDots()) {
      risks.add(
          new Risk(
              place,
              "is a map, and the application's Spring Data stores the dots in its keys in another way than the DAO",
              OWN_MODEL));
    }
    Samples.otherThan(null, type.key()).stream()
        .findFirst()
        .map(codec::member)
        .ifPresent(slot -> compare(type.content(), slot.codec(), place));
  }

  private boolean replacesDots() {
    try {
      Document stored = new Document();
      converter.write(Map.of("a.b", 1), stored);
      return !stored.containsKey("a.b");
    } catch (MappingException refusedAsByTheDao) {
      return false;
    }
  }

  private Optional<Risk> differenceIn(Object sample, Codec codec, String place) {
    String theirs;
    String ours;
    try {
      theirs = formOf(converter.convertToMongoType(sample), sample);
      TreeWriter tree = new TreeWriter(Integer.MAX_VALUE);
      codec.write(tree, sample);
      ours = formOf(tree.value(), sample);
    } catch (RuntimeException noSuchValueIsStored) {
      return Optional.empty();
    }
    return theirs.equals(ours)
        ? Optional.empty()
        : Optional.of(
            new Risk(
                place,
                "is stored by the application's Spring Data as "
                    + theirs
                    + ", but by the DAO as "
                    + ours
                    + ", so each would miss the other's values",
                sample instanceof BigDecimal && theirs.startsWith("the text")
                    ? "Mark it @Field(targetType = FieldType.STRING)"
                    : OWN_MODEL));
  }

  /**
   * The driver and the tree have different classes for one form, so only text and numbers are
   * compared by value.
   */
  private static String formOf(@Nullable Object stored, Object sample) {
    if (stored instanceof Date || stored instanceof Instant) {
      return "a date";
    }
    if (stored instanceof CharSequence || stored instanceof Character) {
      return "the text '" + stored + "'";
    }
    if (stored instanceof Number number) {
      return "the number " + new BigDecimal(number.toString()).stripTrailingZeros().toPlainString();
    }
    return stored instanceof Map
        ? "an object"
        : stored instanceof Boolean ? "a boolean" : "a " + sample.getClass().getSimpleName();
  }
}
