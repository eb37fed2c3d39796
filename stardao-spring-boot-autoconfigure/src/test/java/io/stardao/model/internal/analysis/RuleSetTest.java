package io.stardao.model.internal.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.google.auto.value.AutoValue;
import com.google.common.collect.ImmutableList;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.util.Assert;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.annotation.JsonPOJOBuilder;

class RuleSetTest {
  record Bare(long id, String name, Optional<String> note) {}

  @SuppressWarnings("ArrayRecordComponent")
  record Careful(
      String name,
      List<String> tags,
      Optional<Set<String>> roles,
      byte[] data,
      @Nullable Map<String, String> labels) {
    Careful {
      Objects.requireNonNull(name, "name");
      Assert.notNull(tags, "tags");
      tags = ImmutableList.copyOf(tags);
      roles = roles.map(Set::copyOf);
      data = data.clone();
      labels = labels == null ? Map.of() : Collections.unmodifiableMap(new LinkedHashMap<>(labels));
    }
  }

  @lombok.Data
  static class Bean {
    private UUID id = UUID.randomUUID();
    @lombok.NonNull private String name = "";
    private int seats = 5;
    private int visits;
    private final List<String> tags = new ArrayList<>();
  }

  @lombok.Value
  static class Value {
    @lombok.NonNull String name;
    double score;
  }

  @lombok.Value
  @lombok.Builder
  @JsonDeserialize(builder = Built.BuiltBuilder.class)
  static class Built {
    @lombok.NonNull String name;
    @lombok.Builder.Default Instant since = Instant.now();
    @lombok.Singular List<String> tags;

    @JsonPOJOBuilder(withPrefix = "")
    static class BuiltBuilder {}
  }

  @AutoValue
  @JsonDeserialize(builder = AutoValue_RuleSetTest_Generated.Builder.class)
  abstract static class Generated {
    public abstract String getName();

    public abstract long getCount();

    public abstract boolean isActive();

    public abstract Optional<String> getNote();

    public abstract @Nullable String getNick();

    public abstract ImmutableList<String> getTags();

    @AutoValue.Builder
    @JsonPOJOBuilder(withPrefix = "set")
    interface Builder {
      Builder setName(String name);

      Builder setCount(long count);

      Builder setActive(boolean active);

      Builder setNote(String note);

      Builder setNick(@Nullable String nick);

      Builder setTags(List<String> tags);

      Generated build();
    }
  }

  record Checks(int count) {
    Checks {
      if (count < 0) {
        throw new IllegalArgumentException();
      }
    }
  }

  record Normalises(String name) {
    Normalises {
      name = name.trim();
    }
  }

  record AsksAHelper(String name) {
    AsksAHelper {
      check(name);
    }

    private static void check(String name) {
      Assert.hasText(name, "name");
    }
  }

  record OneOf(@Nullable String email, @Nullable String phone) {
    OneOf {
      if (email == null && phone == null) {
        throw new IllegalArgumentException();
      }
    }
  }

  record NotBoth(Optional<String> email, Optional<String> phone) {
    NotBoth {
      if (email.isPresent() && phone.isPresent()) {
        throw new IllegalArgumentException();
      }
    }
  }

  record ChecksAFlag(boolean accepted) {
    ChecksAFlag {
      Assert.isTrue(accepted, "accepted");
    }
  }

  record ChecksASize(List<String> tags) {
    ChecksASize {
      tags = new ArrayList<>(tags);
      if (tags.size() > 3) {
        throw new IllegalArgumentException();
      }
    }
  }

  record ChecksElements(List<String> tags) {
    ChecksElements {
      tags.forEach(tag -> Assert.hasText(tag, "tag"));
    }
  }

  static class ChecksInASetter {
    private String card;

    public String getCard() {
      return card == null ? null : "*" + card.substring(1);
    }

    public void setCard(String card) {
      this.card = card.replace(" ", "");
    }
  }

  record Trims(String name, int stock, @Nullable List<String> tags, @Nullable String role) {
    Trims {
      name = name.trim();
      tags = tags == null ? List.of() : List.copyOf(tags);
      role = Objects.requireNonNullElse(role, "member");
    }
  }

  record Reminds(
      String text,
      @Nullable Instant remindAt,
      @Nullable String email,
      @Nullable String phone,
      @Nullable String color) {
    Reminds {
      Objects.requireNonNull(text);
      color = color == null ? "red" : color;
      if (remindAt != null && email == null && phone == null) {
        throw new IllegalArgumentException();
      }
    }
  }

  record Derives(String mail, @Nullable Instant leftAt, @Nullable String key, int visits) {
    Derives {
      key = leftAt == null ? mail : null;
    }
  }

  record DerivesOnce(String title, @Nullable String link, int visits) {
    DerivesOnce {
      if (link == null) {
        link = title.toLowerCase(Locale.ROOT);
      }
    }
  }

  record Counts(@Nullable String a, @Nullable String b, @Nullable String c) {
    Counts {
      if ((a == null ? 0 : 1) + (b == null ? 0 : 1) == 0) {
        throw new IllegalArgumentException();
      }
    }
  }

  record KeepsFlags(@Nullable String a, @Nullable String b) {
    KeepsFlags {
      boolean lacksA = a == null;
      boolean lacksB = b == null;
      if (lacksA && lacksB) {
        throw new IllegalArgumentException();
      }
    }
  }

  record Asserts(@Nullable String a, @Nullable String b, @Nullable String c) {
    Asserts {
      Assert.isTrue(a == null || b != null, "b");
    }
  }

  record Flags(@Nullable String avatar, boolean hasAvatar, String name) {
    Flags {
      hasAvatar = avatar != null;
    }
  }

  record Dedupes(List<String> tags, List<String> notes) {
    Dedupes {
      tags = new ArrayList<>(new HashSet<>(tags));
      notes = notes.stream().toList();
    }
  }

  record Sorts(List<String> tags, String name) {
    Sorts {
      tags = new ArrayList<>(tags);
      Collections.sort(tags);
    }
  }

  record Swaps(String a, String b, String c) {
    Swaps(String a, String b, String c) {
      this.a = b;
      this.b = a;
      this.c = c;
    }
  }

  record Catches(String url, int hits) {
    Catches {
      try {
        Objects.requireNonNull(new java.net.URI(url).getHost());
      } catch (java.net.URISyntaxException e) {
        throw new IllegalArgumentException(e);
      }
    }
  }

  static class Escapes {
    public String name;
    public int visits;

    public void setName(String name) {
      this.name = name;
      Assert.hasText(String.valueOf(this), "name");
    }
  }

  static class SetsTwo {
    public String name;
    public String nick;
    public int visits;

    public void setName(String name) {
      this.name = name;
      this.nick = name;
    }
  }

  static Stream<Arguments> sets() {
    return Stream.of(
        arguments(Bare.class, ""),
        arguments(Careful.class, ""),
        arguments(Bean.class, ""),
        arguments(Value.class, ""),
        arguments(Built.class, ""),
        arguments(Generated.class, ""),
        arguments(Checks.class, "count"),
        arguments(Normalises.class, "name"),
        arguments(AsksAHelper.class, "name"),
        arguments(OneOf.class, "email phone"),
        arguments(NotBoth.class, "email phone"),
        arguments(ChecksAFlag.class, "accepted"),
        arguments(ChecksASize.class, "tags"),
        arguments(ChecksElements.class, "tags"),
        arguments(ChecksInASetter.class, "card"),
        arguments(Trims.class, "name"),
        arguments(Reminds.class, "email phone remindAt"),
        arguments(Derives.class, "key leftAt mail"),
        arguments(DerivesOnce.class, "link title"),
        arguments(Counts.class, "a b"),
        arguments(KeepsFlags.class, "a b"),
        arguments(Asserts.class, "a b"),
        arguments(Flags.class, "avatar hasAvatar"),
        arguments(Dedupes.class, "tags"),
        arguments(Sorts.class, "tags"),
        arguments(Swaps.class, "a b"),
        arguments(Catches.class, "url"),
        arguments(Escapes.class, "name visits"),
        arguments(SetsTwo.class, "name nick"));
  }

  @ParameterizedTest
  @MethodSource("sets")
  void theSetHoldsWhatTheCodeDependsOnAndComputes(Class<?> type, String expected) {
    assertThat(names(type, RuleSet.of(Shape.of(type))::contains)).isEqualTo(expected);
  }

  @Test
  void itTellsWhichAbsentValuesAreRefusedOrGivenADefault() {
    RuleSet bean = RuleSet.of(Shape.of(Bean.class));

    assertThat(names(Bean.class, bean::mayDefault)).isEqualTo("id name seats tags");
    assertThat(names(Bean.class, bean::mayDefaultAtRandom)).isEqualTo("id");
    assertThat(names(Careful.class, RuleSet.of(Shape.of(Careful.class))::noticesAbsence))
        .isEqualTo("data labels name tags");
  }

  private static String names(Class<?> type, Predicate<Property> chosen) {
    return String.join(
        " ",
        Shape.of(type).properties().stream().filter(chosen).map(Property::name).sorted().toList());
  }
}
