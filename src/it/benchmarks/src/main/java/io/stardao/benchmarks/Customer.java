package io.stardao.benchmarks;

import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Updatable;
import io.stardao.jackson.JsonHelper;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;
import org.bson.codecs.pojo.annotations.BsonId;

/** The measured model, as a record. */
@AutoPartial
public record Customer(
    @io.stardao.annotation.Id @BsonId @org.mongojack.Id Long id,
    @Updatable @Size(max = 200) String name,
    @Updatable @Email String email,
    @Updatable String phone,
    @Updatable String website,
    @Updatable Tier tier,
    @Updatable @PositiveOrZero int visits,
    @Updatable long points,
    @Updatable boolean active,
    @Updatable @Positive BigDecimal balance,
    Instant createdAt,
    Instant seenAt,
    @Updatable List<String> tags,
    @Updatable Address address) {

  public enum Tier {
    FREE,
    PRO
  }

  public record Address(String street, String city, String zip) {}

  static final Customer SAMPLE =
      new Customer(
          4_503_599_627_370_001L,
          "Acme Ventures",
          "hello@example.com",
          "+1 555 0100",
          "https://example.com/acme",
          Tier.PRO,
          1234,
          9_876_543_210L,
          true,
          new BigDecimal("1234.56"),
          Instant.parse("2021-03-04T05:06:07.089Z"),
          Instant.parse("2022-02-03T04:05:06.789Z"),
          List.of("red", "green", "blue", "cyan", "magenta"),
          new Address("1 Main Street", "Springfield", "12345"));

  /** A typical PATCH body, with five fields. */
  static final byte[] PATCH =
      "{\"name\":\"Acme Holdings\",\"email\":\"office@example.com\",\"visits\":1235,\"active\":false,\"balance\":99.95}"
          .getBytes(StandardCharsets.UTF_8);

  /** Returns {@link #PATCH} and another body in turn, so that the server has each one to write. */
  static Supplier<byte[]> patches() {
    return Lineup.inTurn(
        PATCH,
        new String(PATCH, StandardCharsets.UTF_8)
            .replace("1235", "1236")
            .getBytes(StandardCharsets.UTF_8));
  }

  /** Returns what {@link #PATCH} makes of this row. */
  Customer patched() {
    return new Customer(
        id,
        "Acme Holdings",
        "office@example.com",
        phone,
        website,
        tier,
        1235,
        points,
        false,
        new BigDecimal("99.95"),
        createdAt,
        seenAt,
        tags,
        address);
  }

  /** Returns the same values in another of the model's forms. */
  <T> T as(Class<T> form) {
    return JsonHelper.object(JsonHelper.json(this), form);
  }
}
