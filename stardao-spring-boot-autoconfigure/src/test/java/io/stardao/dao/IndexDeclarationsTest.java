package io.stardao.dao;

import static io.stardao.testing.Checks.errorsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonValue;
import io.stardao.annotation.CreatedAt;
import io.stardao.annotation.ExpiresAt;
import io.stardao.annotation.Id;
import io.stardao.annotation.Indexed;
import io.stardao.annotation.SortKey;
import io.stardao.annotation.Unique;
import io.stardao.annotation.Version;
import io.stardao.exception.InvalidModelException;
import io.stardao.memory.InMemoryDao;
import io.stardao.model.FieldRef;
import io.stardao.testing.Backend;
import io.stardao.update.Update;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.Year;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class IndexDeclarationsTest {

  enum Level {
    LOW,
    HIGH
  }

  record OnList(@Id UUID id, @Indexed List<String> tags) {}

  record UniqueObject(@Id UUID id, @Unique Place place) {}

  record Place(String city) {}

  record OnBoolean(@Id UUID id, @Indexed boolean open) {}

  record OnKey(@Id @Unique UUID id) {}

  record OnPartition(@Id @Indexed UUID id, @SortKey String name) {}

  record UnknownSort(@Id UUID id, @Indexed(sortBy = "created") String owner) {}

  record WithinABoolean(@Id UUID id, @Indexed(within = "on") String owner, boolean on) {}

  record WithinItsSort(@Id UUID id, @Indexed(within = "at", sortBy = "at") String owner, int at) {}

  record WithinFour(
      @Id UUID id,
      @Indexed(within = {"a", "b", "c", "d"}) String owner,
      int a,
      int b,
      int c,
      int d) {}

  record UnknownReport(@Id UUID id, @Unique(reportAs = "mail") String key) {}

  record OffsetSort(@Id UUID id, @Indexed(sortBy = "at") String owner, OffsetDateTime at) {}

  record EnumSort(@Id UUID id, @Indexed(sortBy = "level") String owner, Level level) {}

  record OwnScope(@Id UUID id, @Unique(within = "email") String email) {}

  record VersionScope(@Id UUID id, @Unique(within = "v") String email, @Version long v) {}

  record SameName(@Id UUID id, @Indexed(name = "ix") String a, @Indexed(name = "ix") String b) {}

  record TwoExpiries(@Id UUID id, @ExpiresAt Instant a, @ExpiresAt Instant b) {}

  record NumberExpiry(@Id UUID id, @ExpiresAt long until) {}

  record StampExpiry(@Id UUID id, @CreatedAt @ExpiresAt Instant at) {}

  record Contact(@Unique String email) {}

  record Nested(@Id UUID id, List<Contact> contacts) {}

  record User(@Id UUID id, @Unique String email) {}

  record Purchase(@Id UUID id, User buyer) {}

  record OnGetter(@Id UUID id, @Unique String name, String email) {
    @Unique
    public String getEmailKey() {
      return email.strip();
    }
  }

  record OnMethod(@Id UUID id, @Unique String name) {
    @Unique
    public OnMethod renamed(String other) {
      return new OnMethod(id, other);
    }
  }

  record OnIgnored(@Id UUID id, @JsonIgnore @ExpiresAt Instant until) {}

  static Stream<Arguments> refused() {
    return Stream.of(
        Arguments.of(OnList.class, "'tags', a java.util.List, which is no single value"),
        Arguments.of(UniqueObject.class, "which is no single value"),
        Arguments.of(OnBoolean.class, "'open' is a boolean"),
        Arguments.of(OnKey.class, "unique and indexed already"),
        Arguments.of(OnPartition.class, "can be looked up already"),
        Arguments.of(UnknownSort.class, "names 'created', which is no other property"),
        Arguments.of(WithinABoolean.class, "'on' is a boolean"),
        Arguments.of(WithinItsSort.class, "and not the sort property"),
        Arguments.of(WithinFour.class, "up to three different properties"),
        Arguments.of(UnknownReport.class, "names 'mail', which is no other property"),
        Arguments.of(OffsetSort.class, "does not sort as a OffsetDateTime does"),
        Arguments.of(EnumSort.class, "does not sort as a Level does"),
        Arguments.of(OwnScope.class, "names 'email', which is no other property"),
        Arguments.of(VersionScope.class, "uses the version 'v'"),
        Arguments.of(SameName.class, "two indexes are named 'ix'"),
        Arguments.of(TwoExpiries.class, "all marked @ExpiresAt"),
        Arguments.of(NumberExpiry.class, "not stored as an Instant"),
        Arguments.of(StampExpiry.class, "also a key or a stamp"),
        Arguments.of(OnGetter.class, "'getEmailKey' is not stored"),
        Arguments.of(OnMethod.class, "'renamed' is not stored"),
        Arguments.of(OnIgnored.class, "'until' is not stored"),
        Arguments.of(Nested.class, "'contacts.email' is nested"));
  }

  @ParameterizedTest
  @MethodSource("refused")
  void aDeclarationThatCannotWorkIsRefusedWhenTheDaoIsBuilt(Class<?> model, String problem) {
    assertThatThrownBy(() -> new InMemoryDao<>(model, model))
        .isInstanceOf(InvalidModelException.class)
        .hasMessageContaining(problem);
  }

  record Day(@Id @Unique Year year, @SortKey int number, @Indexed OrgId org) {}

  abstract static class NumericId {
    @JsonValue final long value;

    NumericId(long value) {
      this.value = value;
    }
  }

  static final class OrgId extends NumericId {
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    OrgId(long value) {
      super(value);
    }
  }

  @ParameterizedTest
  @EnumSource(Backend.class)
  void whatJacksonWritesAsANumberCanBeAKey(Backend backend) {
    Dao<Day, Day, Object, String> days = backend.dao(Day.class, Day.class);

    days.create(new Day(Year.of(2024), 1, new OrgId(7)));

    assertThat(days.lookup(FieldRef.of(Day.class, "org", OrgId.class), new OrgId(7)).load().year())
        .isEqualTo(Year.of(2024));
  }

  @ParameterizedTest
  @EnumSource(Backend.class)
  void whatAnIndexSortsByIsRequiredAlsoWhereTheModelIsItsOwnPartial(Backend backend) {
    Dao<Post, Post, Long, String> posts = backend.dao(Post.class, Post.class);
    posts.create(Post.of(1, "ann", 1));

    assertThat(errorsOf(() -> posts.create(new Post(2, "ann", null, null))))
        .containsExactly("at is required");
    assertThat(
            errorsOf(
                () -> posts.update(1L, Update.unset(FieldRef.of(Post.class, "at", Instant.class)))))
        .containsExactly("at is required");
  }

  @Test
  void anEmbeddedCopyOfAnotherModelDoesNotBringItsIndexes() {
    InMemoryDao<Purchase, Purchase, UUID, UUID> dao =
        new InMemoryDao<>(Purchase.class, Purchase.class);
    User buyer = new User(UUID.randomUUID(), "ann@example.com");

    dao.create(new Purchase(UUID.randomUUID(), buyer));
    dao.create(new Purchase(UUID.randomUUID(), buyer));

    assertThat(dao.streamAll()).hasSize(2);
  }
}
