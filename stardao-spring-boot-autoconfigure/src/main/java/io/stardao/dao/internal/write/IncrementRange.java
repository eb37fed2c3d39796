package io.stardao.dao.internal.write;

import io.stardao.model.internal.Scalar;
import io.stardao.validation.internal.Bound;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The stored numbers to which a store can add one amount, exactly and within every bound. */
record IncrementRange(Bound low, Bound high) {
  /** The digits of a Decimal128, the narrowest decimal of any store. */
  private static final int DIGITS = 34;

  /** Returns the span, or null if no store should be left to add this amount. */
  static @Nullable IncrementRange of(Scalar scalar, BigDecimal amount, List<Bound> bounds) {
    boolean whole = scalar != Scalar.DECIMAL;
    IncrementRange type = ofType(scalar, amount);
    if (!type.contains(amount)) {
      return null;
    }
    IncrementRange span = type;
    // A decimal's range leaves room for the carry; that of the others holds for the sum too.
    boolean fixedWidth = whole && scalar != Scalar.BIG_INTEGER;
    for (Bound bound :
        Stream.concat(bounds.stream(), fixedWidth ? Stream.of(type.low, type.high) : Stream.empty())
            .toList()) {
      span = span.within(storable(bound, bound.limit().subtract(amount), whole));
    }
    return span.low.limit().compareTo(span.high.limit()) > 0 ? null : span;
  }

  private static IncrementRange ofType(Scalar scalar, BigDecimal amount) {
    return switch (scalar) {
      case BYTE -> between(Byte.MIN_VALUE, Byte.MAX_VALUE);
      case SHORT -> between(Short.MIN_VALUE, Short.MAX_VALUE);
      case INT -> between(Integer.MIN_VALUE, Integer.MAX_VALUE);
      case LONG -> between(Long.MIN_VALUE, Long.MAX_VALUE);
      default -> {
        BigDecimal max = BigDecimal.ONE.scaleByPowerOfTen(DIGITS - 1 - Math.max(amount.scale(), 0));
        yield new IncrementRange(new Bound(max.negate(), true, true), new Bound(max, false, true));
      }
    };
  }

  private static IncrementRange between(long min, long max) {
    return new IncrementRange(
        new Bound(BigDecimal.valueOf(min), true, true),
        new Bound(BigDecimal.valueOf(max), false, true));
  }

  /** Rounds inwards: what that shuts out is judged exactly once the row is read. */
  private static Bound storable(Bound bound, BigDecimal limit, boolean whole) {
    RoundingMode inwards = bound.lower() ? RoundingMode.CEILING : RoundingMode.FLOOR;
    BigDecimal rounded =
        whole ? limit.setScale(0, inwards) : limit.round(new MathContext(DIGITS, inwards));
    return new Bound(rounded, bound.lower(), bound.inclusive() || rounded.compareTo(limit) != 0);
  }

  private IncrementRange within(Bound bound) {
    if (bound.admits((bound.lower() ? low : high).limit())) {
      return this;
    }
    return bound.lower() ? new IncrementRange(bound, high) : new IncrementRange(low, bound);
  }

  boolean contains(BigDecimal number) {
    return low.admits(number) && high.admits(number);
  }
}
