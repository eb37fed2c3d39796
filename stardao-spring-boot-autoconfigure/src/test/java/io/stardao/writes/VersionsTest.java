package io.stardao.writes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stardao.annotation.Id;
import io.stardao.annotation.Version;
import io.stardao.dao.Dao;
import io.stardao.exception.DataMappingException;
import io.stardao.exception.StaleVersionException;
import io.stardao.http.internal.ErrorAnswer;
import io.stardao.model.FieldRef;
import io.stardao.testing.Backend;
import io.stardao.testing.StoredRows;
import io.stardao.update.ExpectedVersion;
import io.stardao.update.Update;
import io.stardao.update.internal.access.ExpectedVersionAccess;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Backend.class)
class VersionsTest {
  record Org(
      @Id String id,
      String name,
      @Nullable Integer size,
      @Version(randomStart = true) long version) {}

  private static final FieldRef<Org, String> NAME = FieldRef.of(Org.class, "name", String.class);

  private final Dao<Org, Org, String, String> orgs;

  VersionsTest(Backend backend) {
    orgs = backend.dao(Org.class, Org.class);
  }

  @Test
  void theVersionOfADeletedRowDoesNotMatchANewOneWithItsId() {
    long old = orgs.create(new Org("acme", "first", null, 0)).version();
    orgs.delete("acme");
    long current = orgs.create(new Org("acme", "second", null, 0)).version();

    assertThatExceptionOfType(StaleVersionException.class)
        .isThrownBy(
            () -> orgs.update("acme", Update.set(NAME, "x").expecting(ExpectedVersion.of(old))));
    assertThat(
            orgs.updateAndLoad("acme", Update.set(NAME, "x").expecting(ExpectedVersion.of(current)))
                .version())
        .isEqualTo(current + 1);
    assertThat(current).isBetween(1L, 1L << 52);
  }

  @Test
  void aWriteThatIsMadeToARowThatDoesNotLoadSaysSo() {
    StoredRows.put(orgs, "{id:'a', name:'n', size:'large'}");

    DataMappingException failure =
        assertThatExceptionOfType(DataMappingException.class)
            .isThrownBy(() -> orgs.updateAndLoad("a", Update.set(NAME, "x")))
            .actual();

    assertThat(failure).hasMessageEndingWith("The write was made, but the row could not be read");
    assertThat(ErrorAnswer.of(failure, message -> Optional.empty()).message())
        .isEqualTo("The write was made, but the row could not be read");
    assertThat(StoredRows.stored(orgs, "a").get("name").asString()).isEqualTo("x");
  }

  @Test
  void ifNoneMatchRefusesOnlyTheVersionsThatItNames() {
    long version = orgs.create(new Org("a", "n", null, 0)).version();
    LongFunction<Update<Org>> unless =
        tag ->
            Update.set(NAME, "x")
                .expecting(
                    ExpectedVersionAccess.ofHeaders(
                        Map.of("If-None-Match", List.of("\"" + tag + "\""))::get));

    assertThatThrownBy(() -> orgs.update("a", unless.apply(version)))
        .hasMessage("The row matches If-None-Match");
    assertThat(orgs.updateAndLoad("a", unless.apply(version + 9)).name()).isEqualTo("x");
  }
}
