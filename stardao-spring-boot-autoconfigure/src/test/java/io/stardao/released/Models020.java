package io.stardao.released;

import static io.stardao.annotation.StoredLike.Mapper.ENHANCED_CLIENT;
import static io.stardao.annotation.StoredLike.Mapper.SPRING_DATA;

import io.stardao.annotation.CreatedAt;
import io.stardao.annotation.ExpiresAt;
import io.stardao.annotation.Id;
import io.stardao.annotation.Indexed;
import io.stardao.annotation.SortKey;
import io.stardao.annotation.StorageName;
import io.stardao.annotation.StoredLike;
import io.stardao.annotation.Unique;
import io.stardao.annotation.Updatable;
import io.stardao.annotation.Version;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.data.annotation.TypeAlias;
import org.springframework.data.mongodb.core.mapping.Field;

/**
 * The models and the rows that release 0.2.0 wrote into the samples in {@code 0.2.0}. Never edit
 * them.
 */
final class Models020 {
  static final Instant WRITTEN = Instant.parse("2026-12-20T10:11:12.345Z");
  static final Instant EXPIRY = Instant.parse("2126-01-02T03:04:05Z");
  static final UUID CLUB = new UUID(1, 2);

  /** Ann registered as {@code old@example.com}, and then changed her address. */
  static final Member ANN =
      new Member(1, "zoë@example.com", CLUB, new BigDecimal("12.5"), WRITTEN, 2);

  static final Member BOB = new Member(2, "bob@example.com", null, null, WRITTEN, 1);
  static final Seat SEAT = new Seat("gala", 7, "QR-7");
  static final Session EXPIRING = new Session("s1", "ann", EXPIRY);
  static final Session LASTING = new Session("s2", "ann", null);

  static final Invoice INVOICE =
      new Invoice(
          "65f1a2b3c4d5e6f708192a3b",
          "acme",
          LocalDate.of(2024, 3, 1),
          LocalDateTime.of(2024, 7, 1, 9, 30),
          new BigDecimal("19.99"),
          State.OPEN,
          List.of(new Line("l1", 2)),
          Map.of("gift", true),
          0L);

  static final Device DEVICE =
      new Device(
          "d1",
          WRITTEN,
          Duration.ofSeconds(90),
          State.OPEN,
          Set.of("a", "b"),
          Set.of(1, 2),
          Set.of());

  private Models020() {}

  record Member(
      @Id long id,
      @Updatable @Unique @StorageName("mail") String email,
      @Updatable @Nullable UUID club,
      @Updatable @Unique(within = "club") @Nullable BigDecimal number,
      @CreatedAt Instant joined,
      @Version long version) {}

  record Seat(@Id String event, @SortKey int number, @Unique String code) {
    record Key(String event, int number) {}
  }

  record Session(
      @Id String id, @Indexed String user, @Updatable @ExpiresAt @Nullable Instant until) {}

  /** It has a rule, no version and over 100 properties, so on DynamoDB its rows have a counter. */
  static final class Survey {
    public String id;
    public int yes;
    @Updatable private int no;

    public @Nullable
    String q1,
        q2,
        q3,
        q4,
        q5,
        q6,
        q7,
        q8,
        q9,
        q10,
        q11,
        q12,
        q13,
        q14,
        q15,
        q16,
        q17,
        q18,
        q19,
        q20,
        q21,
        q22,
        q23,
        q24,
        q25,
        q26,
        q27,
        q28,
        q29,
        q30,
        q31,
        q32,
        q33,
        q34,
        q35,
        q36,
        q37,
        q38,
        q39,
        q40,
        q41,
        q42,
        q43,
        q44,
        q45,
        q46,
        q47,
        q48,
        q49,
        q50,
        q51,
        q52,
        q53,
        q54,
        q55,
        q56,
        q57,
        q58,
        q59,
        q60,
        q61,
        q62,
        q63,
        q64,
        q65,
        q66,
        q67,
        q68,
        q69,
        q70,
        q71,
        q72,
        q73,
        q74,
        q75,
        q76,
        q77,
        q78,
        q79,
        q80,
        q81,
        q82,
        q83,
        q84,
        q85,
        q86,
        q87,
        q88,
        q89,
        q90,
        q91,
        q92,
        q93,
        q94,
        q95,
        q96,
        q97,
        q98,
        q99,
        q100;

    public int getNo() {
      return no;
    }

    public void setNo(int no) {
      if (no < 0) {
        throw new IllegalArgumentException("no is negative");
      }
      this.no = no;
    }
  }

  enum State {
    OPEN;

    @Override
    public String toString() {
      return "open";
    }
  }

  record Line(String id, @Field("qty") int quantity) {}

  @TypeAlias("invoice")
  @StoredLike(value = SPRING_DATA, zone = "Europe/Berlin")
  record Invoice(
      @org.springframework.data.annotation.Id String id,
      @Indexed(sortBy = "due") @Field("cust") String customer,
      LocalDate due,
      @Unique LocalDateTime slot,
      @Updatable BigDecimal total,
      State state,
      List<Line> lines,
      Map<String, Object> extras,
      @org.springframework.data.annotation.Version Long version) {}

  @StoredLike(ENHANCED_CLIENT)
  record Device(
      @Id String id,
      @Unique Instant seen,
      @Updatable Duration uptime,
      State state,
      Set<String> tags,
      Set<Integer> ports,
      Set<String> alerts) {}
}
