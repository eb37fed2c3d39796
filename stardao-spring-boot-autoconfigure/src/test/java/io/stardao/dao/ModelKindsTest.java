package io.stardao.dao;

import static io.stardao.testing.Checks.errorsOf;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.google.auto.value.AutoValue;
import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Id;
import io.stardao.annotation.Updatable;
import io.stardao.annotation.Version;
import io.stardao.jackson.JsonHelper;
import io.stardao.testing.Backend;
import io.stardao.update.Update;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Size;
import java.time.DayOfWeek;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.annotation.JsonPOJOBuilder;

/** Records are covered everywhere else. */
@ParameterizedClass
@EnumSource(Backend.class)
class ModelKindsTest {
  @AutoValue
  @AutoPartial
  @JsonDeserialize(builder = AutoValue_ModelKindsTest_Prefixed.Builder.class)
  abstract static class Prefixed {
    @Id
    public abstract long getId();

    @Updatable
    @Size(max = 5)
    public abstract String getName();

    @Updatable
    @JsonProperty("first-name")
    public abstract Optional<@Email String> getEmail();

    @Updatable
    public abstract boolean isActive();

    @Version
    public abstract long getVersion();

    @AutoValue.Builder
    @JsonPOJOBuilder(withPrefix = "set")
    abstract static class Builder {
      public abstract Builder setId(long id);

      public abstract Builder setName(String name);

      public abstract Builder setEmail(String email);

      public abstract Builder setEmail(Optional<String> email);

      public abstract Builder setActive(boolean active);

      public abstract Builder setVersion(long version);

      public abstract Prefixed build();
    }
  }

  @AutoValue
  @AutoPartial
  @JsonDeserialize(builder = AutoValue_ModelKindsTest_Bare.Builder.class)
  abstract static class Bare {
    @JsonProperty
    abstract long id();

    @JsonProperty
    @Updatable
    @Size(max = 5)
    abstract String name();

    @JsonProperty("first-name")
    @Updatable
    @Email
    abstract Optional<String> email();

    @JsonProperty
    @Updatable
    abstract boolean active();

    @JsonProperty
    @Version
    abstract long version();

    @AutoValue.Builder
    abstract static class Builder {
      @JsonProperty
      abstract Builder id(long id);

      @JsonProperty
      abstract Builder name(String name);

      @JsonProperty("first-name")
      abstract Builder email(Optional<String> email);

      @JsonProperty
      abstract Builder active(boolean active);

      @JsonProperty
      abstract Builder version(long version);

      abstract Bare build();
    }
  }

  @lombok.Value
  @lombok.Builder
  @AutoPartial
  static class Lomboked {
    Long id;

    @Updatable
    @Size(max = 5)
    String name;

    @Updatable
    @Email
    @JsonProperty("first-name")
    @Nullable String email;

    @Updatable boolean active;
    @Version long version;
  }

  static class Entity<K> {
    public K id;
    @Version public long version;
  }

  @AutoPartial
  static class Bean extends Entity<Long> {
    @Updatable
    @Size(max = 5)
    private String name;

    @Email private String email;
    private boolean active;

    public String getName() {
      return name;
    }

    public void setName(String name) {
      this.name = name;
    }

    @Updatable
    @JsonProperty("first-name")
    public Optional<String> getEmail() {
      return Optional.ofNullable(email);
    }

    public void setEmail(String email) {
      this.email = email;
    }

    @Updatable
    public boolean isActive() {
      return active;
    }

    public void setActive(boolean active) {
      this.active = active;
    }
  }

  record Own(
      Long id,
      @Updatable @Size(max = 5) String name,
      @Updatable @JsonProperty("first-name") @Email @Nullable String email,
      @Updatable boolean active,
      @Version long version) {}

  record HandWritten(
      Optional<Long> id,
      Optional<String> name,
      @JsonProperty("first-name") Optional<String> email,
      @Nullable Boolean active) {}

  private final Backend backend;

  ModelKindsTest(Backend backend) {
    this.backend = backend;
  }

  static List<Arguments> kinds() {
    return List.of(
        Arguments.of(Prefixed.class, PartialPrefixed.class),
        Arguments.of(Bare.class, PartialBare.class),
        Arguments.of(Lomboked.class, PartialLomboked.class),
        Arguments.of(Bean.class, PartialBean.class),
        Arguments.of(Bean.class, Bean.class),
        Arguments.of(Own.class, Own.class),
        Arguments.of(Own.class, HandWritten.class));
  }

  private static void assertJson(Object row, String expected) {
    assertThat(JsonHelper.object(JsonHelper.json(row), JsonNode.class))
        .isEqualTo(JsonHelper.object(expected, JsonNode.class));
  }

  @ParameterizedTest
  @MethodSource("kinds")
  <M, P> void createsValidatesAndPatches(Class<M> model, Class<P> partial) {
    Dao<M, P, Long, String> dao = backend.dao(model, partial);

    assertJson(
        dao.create(JsonHelper.object("{id:1, name:'a', active:false}", partial)),
        "{id:1, name:'a', active:false, version:1}");
    assertThat(
            errorsOf(
                () ->
                    dao.update(
                        1L,
                        JsonHelper.update(
                            "{name:'too long', 'first-name':'bad', active:null, id:2}", partial))))
        .containsExactly(
            "active is required",
            "first-name must be a well-formed email address",
            "id is not updatable",
            "name size must be between 0 and 5");
    Update<P> update = JsonHelper.update("{'first-name':'a@example.com', active:true}", partial);
    assertThat(update.getSetFields()).containsExactly("email", "active");
    assertJson(
        update.applyTo(dao.load(1L)),
        "{id:1, name:'a', 'first-name':'a@example.com', active:true, version:1}");
    assertJson(
        dao.updateAndLoad(1L, update),
        "{id:1, name:'a', 'first-name':'a@example.com', active:true, version:2}");
    assertJson(
        dao.updateAndLoad(1L, JsonHelper.update("{'first-name':null}", partial)),
        "{id:1, name:'a', active:true, version:3}");
  }

  static class Mutable {
    public Long id;
    public List<String> tags = new ArrayList<>();
    public byte[] data;
  }

  @Test
  void changingAMutableModelDoesNotChangeTheStoredRow() {
    Dao<Mutable, Mutable, Long, String> dao = backend.dao(Mutable.class, Mutable.class);
    Mutable given = JsonHelper.object("{id:1, tags:['a'], data:'AQ=='}", Mutable.class);

    for (Mutable held : List.of(given, dao.create(given), dao.load(1L))) {
      held.tags.add("b");
      held.data[0] = 9;
    }

    assertJson(dao.load(1L), "{id:1, tags:['a'], data:'AQ=='}");
  }

  record Holders(
      Long id,
      com.google.common.collect.ImmutableList<Instant> list,
      com.google.common.collect.ImmutableMap<UUID, Integer> map,
      EnumSet<DayOfWeek> days,
      SortedMap<Integer, String> sorted) {}

  @Test
  void containersLoadAsTheirDeclaredTypes() {
    Holders given =
        new Holders(
            1L,
            com.google.common.collect.ImmutableList.of(Instant.EPOCH),
            com.google.common.collect.ImmutableMap.of(new UUID(1, 2), 3),
            EnumSet.of(DayOfWeek.MONDAY),
            new TreeMap<>(Map.of(10, "a", 9, "b")));
    Dao<Holders, Holders, Long, String> dao = backend.dao(Holders.class, Holders.class);

    assertThat(dao.create(given)).isEqualTo(given).isEqualTo(dao.load(1L));
  }

  @lombok.Data
  static class Unusual {
    private Long id;
    @Updatable @AssertTrue private boolean isOpen;
    @Updatable private List<Optional<String>> slots;
    @Updatable private Iterable<String> names;
  }

  @Test
  void unusualDeclarationsKeepTheirAnnotationsAndTypes() {
    Dao<Unusual, Unusual, Long, String> dao = backend.dao(Unusual.class, Unusual.class);
    long id = dao.create(new Unusual()).getId();

    assertThat(errorsOf(() -> dao.update(id, JsonHelper.update("{open:false}", Unusual.class))))
        .containsExactly("open must be true");
    assertThat(
            dao.updateAndLoad(
                id,
                JsonHelper.update("{open:true, slots:['a', null], names:['b']}", Unusual.class)))
        .extracting("isOpen", "slots", "names")
        .containsExactly(true, List.of(Optional.of("a"), Optional.empty()), List.of("b"));
  }

  @AutoPartial
  record Tree(
      Long id,
      @Updatable Box<Instant> box,
      @Updatable Optional<Tree> child,
      @Updatable Optional<Set<Locale>> locales,
      @Updatable Optional<int[]> numbers,
      @Updatable OptionalInt rank) {}

  record Box<T>(T content, List<T> more) {}

  @Test
  void genericRecursiveAndJdkTypesRoundTrip() {
    Dao<Tree, PartialTree, Long, String> dao = backend.dao(Tree.class, PartialTree.class);
    String box = "box:{content:'2020-01-01T00:00:00Z', more:['2021-01-01T00:00:00Z']}";
    dao.create(JsonHelper.object("{id:1," + box + "}", PartialTree.class));

    dao.update(
        1L,
        JsonHelper.update(
                "{child:{id:2," + box + "}, locales:['fr'], numbers:[1,2], rank:3}",
                PartialTree.class)
            .trusted());

    assertJson(
        dao.load(1L),
        "{id:1," + box + ", child:{id:2," + box + "}, locales:['fr'], numbers:[1,2], rank:3}");
    assertThat(dao.load(1L).box().content()).isInstanceOf(Instant.class);
  }
}
