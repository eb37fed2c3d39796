package io.stardao.dynamodb;

import static java.util.Objects.requireNonNull;

import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.read.Cursors;
import io.stardao.dao.internal.store.Match;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** The bounds of a look-up on a sort key, both included. Null is open. */
record KeyRange(String name, @Nullable AttributeValue low, @Nullable AttributeValue high) {
  /**
   * Returns null for a look-up without bounds. No key is empty, so an empty lower bound is none.
   */
  static @Nullable KeyRange of(Schema schema, Match<AttributeValue> match) {
    AttributeValue low = isEmptyText(match.low()) ? null : match.low();
    return low == null && match.high() == null
        ? null
        : new KeyRange(
            schema.model().nameOf(requireNonNull(match.index().sortBy())), low, match.high());
  }

  boolean holdsNothing() {
    return isEmptyText(high);
  }

  void check(ItemLimits limits) {
    Stream.of(low, high).filter(Objects::nonNull).forEach(bound -> limits.checkKey(name, bound));
  }

  String spell(Expressions expressions) {
    String key = expressions.name(name);
    if (low == null) {
      return key + "<=" + expressions.value(requireNonNull(high));
    }
    return high == null
        ? key + ">=" + expressions.value(low)
        : key + " BETWEEN " + expressions.value(low) + " AND " + expressions.value(high);
  }

  /**
   * Returns a negative number for a position below the range, a positive one above it, and else 0.
   */
  int sideOf(Map<String, AttributeValue> position) {
    AttributeValue value = requireNonNull(position.get(name));
    return low != null && compare(value, low) < 0
        ? -1
        : high != null && compare(value, high) > 0 ? 1 : 0;
  }

  private static int compare(AttributeValue position, AttributeValue bound) {
    if (position.type() != bound.type()) {
      throw Cursors.invalid(null);
    }
    return bound.n() != null
        ? new BigDecimal(position.n()).compareTo(new BigDecimal(bound.n()))
        : Arrays.compareUnsigned(bytesOf(position), bytesOf(bound));
  }

  private static byte[] bytesOf(AttributeValue key) {
    return key.s() != null ? key.s().getBytes(StandardCharsets.UTF_8) : key.b().asByteArray();
  }

  private static boolean isEmptyText(@Nullable AttributeValue bound) {
    return bound != null && "".equals(bound.s());
  }
}
