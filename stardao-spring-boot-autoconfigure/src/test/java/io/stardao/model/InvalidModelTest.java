package io.stardao.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.stardao.annotation.CreatedAt;
import io.stardao.annotation.Id;
import io.stardao.annotation.StorageName;
import io.stardao.annotation.StoredAsObjectId;
import io.stardao.annotation.Updatable;
import io.stardao.annotation.Version;
import io.stardao.exception.InvalidModelException;
import io.stardao.memory.InMemoryDao;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A model that cannot work fails when its DAO is built, naming the class, the property and the
 * remedy.
 */
class InvalidModelTest {
  record NoKey(String name) {}

  record TwoKeys(@Id String a, @Id String b) {}

  record ListKey(List<String> id) {}

  record TextVersion(String id, @Version String version) {}

  record TextStamp(String id, @CreatedAt String created) {}

  record SameName(String id, String a, @StorageName("a") String b) {}

  record Dotted(String id, @StorageName("a.b") String path) {}

  record NumberAsObjectId(String id, @StoredAsObjectId int count) {}

  interface Payment {
    String getKind();
  }

  record Inner(List<Payment> payments) {}

  record Abstract(String id, Inner inner) {}

  record NotData(String id, Thread worker) {}

  static class NoSetter {
    public String id;

    @Updatable
    public String getName() {
      return "";
    }
  }

  record Good(String id, int count) {}

  record ExtraInPartial(Optional<String> id, Optional<String> extra) {}

  record OtherType(Optional<Long> count) {}

  static List<Arguments> models() {
    return List.of(
        Arguments.of(NoKey.class, "no key", "@Id"),
        Arguments.of(TwoKeys.class, "[a, b]", "only one"),
        Arguments.of(ListKey.class, "'id'", "a string, a number"),
        Arguments.of(TextVersion.class, "'version'", "long or an int"),
        Arguments.of(TextStamp.class, "'created'", "Instant"),
        Arguments.of(SameName.class, "'a' and 'b'", "@StorageName"),
        Arguments.of(Dotted.class, "'path'", "@StorageName"),
        Arguments.of(NumberAsObjectId.class, "'count'", "Remove"),
        Arguments.of(Abstract.class, "'inner.payments'", "@JsonTypeInfo"),
        Arguments.of(NotData.class, "'worker'", "storage module"),
        Arguments.of(NoSetter.class, "'name'", "setter"),
        Arguments.of(Payment.class, "no constructor", "record"));
  }

  private static void assertRefused(
      Runnable building, Class<?> type, String problem, String remedy) {
    InvalidModelException e =
        assertThatExceptionOfType(InvalidModelException.class).isThrownBy(building::run).actual();

    assertThat(e.getProblem()).contains(type.getName(), problem);
    assertThat(e.getRemedy()).contains(remedy);
  }

  @ParameterizedTest
  @MethodSource("models")
  <M> void refusesTheModel(Class<M> model, String problem, String remedy) {
    assertRefused(() -> new InMemoryDao<>(model, model), model, problem, remedy);
  }

  @Test
  void refusesAPartialThatDoesNotMatch() {
    assertRefused(
        () -> new InMemoryDao<>(Good.class, ExtraInPartial.class),
        ExtraInPartial.class,
        "'extra'",
        "Remove it");
    assertRefused(
        () -> new InMemoryDao<>(Good.class, OtherType.class),
        OtherType.class,
        "'count'",
        "same type");
  }

  @Test
  void refusesADaoWhoseKeyTypeIsNotTheModels() {
    assertRefused(
        () -> new InMemoryDao<Good, Good, Long, String>(Good.class, Good.class) {},
        Good.class,
        "java.lang.Long",
        "the same");
  }
}
