package io.stardao.mongodb;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Random;
import org.bson.types.Decimal128;
import org.junit.jupiter.api.Test;

class DecimalsTest {
  @Test
  void agreesWithTheDriverOnRandomDecimals() {
    Random random = new Random(1);
    for (int i = 0; i < 5000; i++) {
      BigInteger digits = new BigInteger(random.nextInt(112), random);
      BigDecimal value =
          new BigDecimal(
              random.nextBoolean() ? digits : digits.negate(),
              i % 10 == 0 ? random.nextInt(12_200) - 6100 : random.nextInt(40) - 20);

      assertThat(Decimals.toBson(value)).isEqualTo(new Decimal128(value));
      assertThat(Decimals.toJava(new Decimal128(value))).isEqualTo(value);
    }
  }

  @Test
  void readsTheValuesThatABigDecimalLacks() {
    assertThat(Decimals.toJava(Decimal128.NEGATIVE_ZERO)).isEqualTo(BigDecimal.ZERO);
    assertThat(Decimals.toJava(Decimal128.NaN)).isEqualTo(Double.NaN);
    assertThat(Decimals.toJava(Decimal128.NEGATIVE_INFINITY)).isEqualTo(Double.NEGATIVE_INFINITY);
  }
}
