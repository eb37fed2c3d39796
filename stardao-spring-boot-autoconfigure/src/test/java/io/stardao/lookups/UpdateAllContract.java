package io.stardao.lookups;

import static io.stardao.lookups.PartialTask.AGENT;
import static io.stardao.lookups.PartialTask.CODE;
import static io.stardao.lookups.PartialTask.PRIORITY;
import static io.stardao.lookups.PartialTask.STATE;
import static io.stardao.lookups.PartialTask.TAGS;
import static io.stardao.lookups.PartialTask.URGENT;
import static io.stardao.lookups.PartialTask.VOTES;
import static io.stardao.testing.Checks.errorsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.stardao.dao.Dao;
import io.stardao.dao.DaoContext;
import io.stardao.dao.Lookup;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.UnmetConditionException;
import io.stardao.jackson.JsonHelper;
import io.stardao.lookups.Task.Priority;
import io.stardao.testing.DaoFactory;
import io.stardao.transaction.Transactions;
import io.stardao.update.ExpectedVersion;
import io.stardao.update.Update;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What {@code updateAll} does on every store. */
abstract class UpdateAllContract {
  private Dao<Task, PartialTask, Long, String> tasks;
  private Lookup<Task> open;

  abstract DaoFactory store();

  @BeforeEach
  void storeThreeOpenTasks() {
    tasks = store().dao(Task.class, PartialTask.class);
    open = tasks.lookup(STATE, "open");
    tasks.createAll(
        List.of(
            Task.open(1)
                .votes(10)
                .priority(Priority.HIGH)
                .tags(Set.of("a"))
                .labels(Map.of("k", "v"))
                .build(),
            Task.open(2).votes(1).agent("ann").tags(Set.of("b")).build(),
            Task.open(3).build(),
            Task.open(4).state("done").build()));
  }

  private <T> List<T> each(Function<Task, T> part) {
    return tasks.streamAll().sorted(Comparator.comparing(Task::id)).map(part).toList();
  }

  @Test
  void eachRowIsUpdatedOnceThoughItLeavesTheLookup() {
    assertThat(tasks.updateAll(open, Update.set(STATE, "done"))).isEqualTo(3);

    assertThat(each(Task::state)).containsOnly("done");
    assertThat(each(Task::version)).containsExactly(2L, 2L, 2L, 1L);
  }

  @Test
  void aRowPastTheBoundOfAnIncrementIsPassedOver() {
    assertThat(tasks.updateAll(open, Update.increment(VOTES, 1))).isEqualTo(2);

    assertThat(each(task -> task.votes().orElse(0))).containsExactly(10, 2, 1, 0);
  }

  @Test
  void aRowThatFailsAConditionIsPassedOverAndADefaultMeetsOne() {
    assertThat(tasks.updateAll(open, Update.set(AGENT, "bob").onlyIfAbsent(AGENT))).isEqualTo(2);
    assertThat(tasks.updateAll(open, Update.set(URGENT, true).onlyIf(PRIORITY, Priority.NORMAL)))
        .isEqualTo(2);

    assertThat(each(task -> task.agent().orElse("") + " " + task.urgent()))
        .containsExactly("bob null", "ann true", "bob true", " null");
  }

  @Test
  void anAdditionAndAMergeWorkWhateverARowHolds() {
    assertThat(tasks.updateAll(open, Update.addTo(TAGS, "a"))).isEqualTo(3);
    assertThat(
            tasks.updateAll(
                open, JsonHelper.update("{labels:{x:'y'}}", PartialTask.class).trusted()))
        .isEqualTo(3);

    assertThat(each(task -> task.tags().orElse(Set.of())))
        .containsExactly(Set.of("a"), Set.of("a", "b"), Set.of("a"), Set.of());
    assertThat(each(task -> task.labels().orElse(Map.of())))
        .containsExactly(Map.of("k", "v", "x", "y"), Map.of("x", "y"), Map.of("x", "y"), Map.of());
    assertThat(each(Task::version)).containsExactly(3L, 3L, 3L, 1L);
  }

  @Test
  void anyOtherRefusalStopsItAndSaysWhere() {
    assertThatExceptionOfType(DataConflictException.class)
        .isThrownBy(() -> tasks.updateAll(open, Update.set(CODE, "same")))
        .withMessage(
            "Another Task has the same code. updateAll stopped at the row 2, after 1 rows were updated");
  }

  @Test
  void whatCannotApplyToManyRowsIsRefusedBeforeAny() {
    Update<PartialTask> close = Update.set(STATE, "done");
    Lookup<Task> foreign =
        store()
            .<Task, PartialTask, Long, String>dao(Task.class, PartialTask.class)
            .lookup(STATE, "open");

    assertThatIllegalArgumentException()
        .isThrownBy(() -> tasks.updateAll(open, close.expecting(ExpectedVersion.of(1))));
    assertThatIllegalArgumentException().isThrownBy(() -> tasks.updateAll(foreign, close));
    assertThatIllegalStateException()
        .isThrownBy(() -> Transactions.run(() -> tasks.updateAll(open, close)));
    assertThat(
            errorsOf(
                () -> tasks.updateAll(open, JsonHelper.update("{votes:1}", PartialTask.class))))
        .containsExactly("votes is not updatable");
    assertThat(each(Task::version)).containsOnly(1L);
  }

  @Test
  void aListenerHearsEachRowAndItsOwnUnmetConditionIsNotPassedOver() {
    List<Long> heard = new ArrayList<>();
    DaoContext context =
        DaoContext.builder()
            .writeListener(
                Task.class,
                change ->
                    change
                        .getBefore()
                        .ifPresent(
                            task -> {
                              heard.add(task.id());
                              tasks.update(2L, Update.increment(VOTES, 4));
                            }))
            .build();
    Dao<Task, PartialTask, Long, String> heardTasks =
        store().dao(Task.class, PartialTask.class, context);
    heardTasks.createAll(
        LongStream.rangeClosed(1, 4).mapToObj(id -> Task.open(id).build()).toList());

    assertThatExceptionOfType(UnmetConditionException.class)
        .isThrownBy(
            () -> heardTasks.updateAll(heardTasks.lookup(STATE, "open"), Update.set(URGENT, true)))
        .withMessageEndingWith("at the row 3, after 2 rows were updated");
    assertThat(heard).containsExactly(1L, 2L, 3L);
    assertThat(tasks.load(2L).votes()).contains(9);
  }
}
