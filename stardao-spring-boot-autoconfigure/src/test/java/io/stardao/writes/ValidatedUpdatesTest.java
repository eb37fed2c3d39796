package io.stardao.writes;

import static io.stardao.jackson.JsonHelper.object;
import static io.stardao.jackson.JsonHelper.update;
import static io.stardao.testing.Checks.concurrently;
import static io.stardao.testing.Checks.errorsOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.stardao.annotation.AutoPartial;
import io.stardao.dao.Dao;
import io.stardao.exception.DataValidationException;
import io.stardao.testing.Backend;
import io.stardao.update.Update;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** {@link Update#validated()} holds what code has built to the model's constraints. */
class ValidatedUpdatesTest {
  @AutoPartial
  public record Note(
      String id,
      @Size(max = 3) String title,
      @Size(min = 1, max = 5) Set<@Size(max = 4) String> tags) {}

  private static Dao<Note, PartialNote, String, String> holdingOne(Backend backend) {
    Dao<Note, PartialNote, String, String> dao = backend.dao(Note.class, PartialNote.class);
    dao.create(object("{id:'a', title:'t', tags:['x']}", PartialNote.class));
    return dao;
  }

  @ParameterizedTest
  @EnumSource
  void valuesElementsAndResultsAreChecked(Backend backend) {
    var dao = holdingOne(backend);

    assertThat(errorsOf(() -> dao.update("a", Update.set(PartialNote.TITLE, "long").validated())))
        .containsExactly("title size must be between 0 and 3");
    assertThat(errorsOf(() -> dao.update("a", Update.addTo(PartialNote.TAGS, "large").validated())))
        .containsExactly("tags[1] size must be between 0 and 4");
    assertThat(
            errorsOf(() -> dao.update("a", Update.removeFrom(PartialNote.TAGS, "x").validated())))
        .containsExactly("tags size must be between 1 and 5");
    assertThat(dao.load("a")).isEqualTo(new Note("a", "t", Set.of("x")));
  }

  @ParameterizedTest
  @EnumSource
  void theSizeHoldsUnderARace(Backend backend) {
    var dao = holdingOne(backend);

    List<Object> results =
        concurrently(
            10, i -> dao.updateAndLoad("a", Update.addTo(PartialNote.TAGS, "t" + i).validated()));

    assertThat(dao.load("a").tags()).hasSize(5);
    assertThat(results).filteredOn(DataValidationException.class::isInstance).hasSize(6);
  }

  @Test
  void onlyTheChangesSoFarAreChecked() {
    var dao = holdingOne(Backend.MEMORY);
    Update<PartialNote> checked = Update.addTo(PartialNote.TAGS, "y").validated();

    assertThat(dao.updateAndLoad("a", checked.and(Update.set(PartialNote.TITLE, "long"))))
        .isEqualTo(new Note("a", "long", Set.of("x", "y")));
  }

  @Test
  void aClientsChangesStillNeedPermission() {
    var dao = holdingOne(Backend.MEMORY);

    assertThat(
            errorsOf(() -> dao.update("a", update("{title:'u'}", PartialNote.class).validated())))
        .containsExactly("title is not updatable");
  }
}
