package io.stardao.lookups;

import static io.stardao.lookups.PartialTask.AGENT;
import static io.stardao.lookups.PartialTask.CODE;
import static io.stardao.lookups.PartialTask.PRICE;
import static io.stardao.lookups.PartialTask.PRIORITY;
import static io.stardao.lookups.PartialTask.RANK;
import static io.stardao.lookups.PartialTask.STATE;
import static io.stardao.lookups.PartialTask.TAGS;
import static io.stardao.lookups.PartialTask.URGENT;
import static io.stardao.lookups.PartialTask.VOTES;
import static io.stardao.testing.Checks.errorsOf;
import static io.stardao.testing.Checks.pagesOf;
import static io.stardao.testing.Checks.rowsOf;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Id;
import io.stardao.annotation.Indexed;
import io.stardao.annotation.Unique;
import io.stardao.dao.Dao;
import io.stardao.dao.Lookup;
import io.stardao.dao.Results;
import io.stardao.exception.DataConflictException;
import io.stardao.lookups.Task.Priority;
import io.stardao.testing.DaoFactory;
import io.stardao.transaction.Transactions;
import io.stardao.update.Update;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What the filters of a look-up keep, on every store. */
abstract class FilterContract {
  private Dao<Task, PartialTask, Long, String> tasks;

  abstract DaoFactory store();

  @BeforeEach
  void makeTheTable() {
    tasks = store().dao(Task.class, PartialTask.class);
  }

  private record Asked(Lookup<Task> lookup, Predicate<Task> keeps, Comparator<Task> order) {
    Asked and(Lookup<Task> narrowed, Predicate<Task> also) {
      return new Asked(narrowed, keeps.and(also), order);
    }
  }

  private static <T> T oneOf(Random random, List<T> values) {
    return values.get(random.nextInt(values.size()));
  }

  private static PartialTask randomTask(Random random, long id) {
    PartialTask.Builder task =
        Task.open(id).state(oneOf(random, List.of("open", "done"))).rank(random.nextInt(4));
    List<Runnable> values =
        List.of(
            () -> task.agent(oneOf(random, List.of("ann", "bob"))),
            () -> task.due(Instant.ofEpochSecond(random.nextInt(4))),
            () -> task.priority(oneOf(random, List.of(Priority.values()))),
            () -> task.urgent(random.nextBoolean()),
            () -> task.price(new BigDecimal(oneOf(random, List.of("1", "1.00", "2.5")))),
            () ->
                task.tags(
                    oneOf(
                        random, List.of(Set.of(), Set.of("a"), Set.of("a", "ab"), Set.of("ab")))));
    values.stream().filter(any -> random.nextInt(4) > 0).forEach(Runnable::run);
    return task.build();
  }

  private Asked randomQuestion(Random random) {
    int low = random.nextInt(3);
    boolean bounded = random.nextBoolean();
    Asked asked;
    if (random.nextBoolean()) {
      Lookup<Task> open = tasks.lookup(STATE, "open");
      asked =
          new Asked(
              bounded ? open.between(low, low + 1) : open,
              task ->
                  task.state().equals("open")
                      && (!bounded || task.rank() == low || task.rank() == low + 1),
              Comparator.comparing(Task::rank));
    } else {
      Lookup<Task> anns = tasks.lookup(AGENT, "ann");
      Instant from = Instant.ofEpochSecond(bounded ? low : 0);
      asked =
          new Asked(
              bounded ? anns.between(from, null) : anns,
              task ->
                  task.agent().equals(Optional.of("ann"))
                      && task.due().filter(due -> !due.isBefore(from)).isPresent(),
              Comparator.comparing(task -> task.due().orElseThrow()));
    }
    for (int filters = random.nextInt(3); filters > 0; filters--) {
      asked = withRandomFilter(asked, random);
    }
    return random.nextBoolean()
        ? asked
        : new Asked(asked.lookup().descending(), asked.keeps(), asked.order().reversed());
  }

  private static Asked withRandomFilter(Asked asked, Random random) {
    Lookup<Task> rows = asked.lookup();
    Priority priority = oneOf(random, List.of(Priority.values()));
    Boolean urgent = random.nextBoolean();
    return switch (random.nextInt(5)) {
      case 0 -> asked.and(rows.where(PRIORITY, priority), task -> task.priority() == priority);
      case 1 -> asked.and(rows.where(URGENT, urgent), task -> urgent.equals(task.urgent()));
      case 2 -> asked.and(rows.whereAbsent(PRICE), task -> task.price().isEmpty());
      case 3 ->
          asked.and(
              rows.where(PRICE, new BigDecimal("1.0")),
              task ->
                  task.price().filter(price -> price.compareTo(BigDecimal.ONE) == 0).isPresent());
      default ->
          asked.and(
              rows.whereContains(TAGS, "a"), task -> task.tags().orElse(Set.of()).contains("a"));
    };
  }

  @Test
  void everyMethodAgreesWithAFilterOverAList() {
    Random random = new Random(23);
    List<Task> all =
        new ArrayList<>(
            tasks.createAll(
                LongStream.rangeClosed(1, 80).mapToObj(id -> randomTask(random, id)).toList()));
    int found = 0;

    for (int round = 0; round < 40; round++) {
      Asked asked = randomQuestion(random);
      List<Long> expected = all.stream().filter(asked.keeps()).map(Task::id).toList();
      int limit = 2 + random.nextInt(9);
      List<List<Task>> pages = pagesOf(cursor -> asked.lookup().page(cursor, limit));
      List<Task> paged = pages.stream().flatMap(List::stream).toList();

      assertThat(paged)
          .as("round %d", round)
          .isSortedAccordingTo(asked.order())
          .extracting(Task::id)
          .containsExactlyInAnyOrderElementsOf(expected);
      assertThat(pages.subList(0, pages.size() - 1)).allMatch(page -> page.size() == limit);
      assertThat(asked.lookup().stream()).containsExactlyElementsOf(paged);
      assertThat(asked.lookup().loadOpt()).isEqualTo(paged.stream().findFirst());
      assertThat(asked.lookup().count()).isEqualTo(expected.size());
      if (round % 10 == 4) {
        assertThat(tasks.updateAll(asked.lookup(), Update.set(VOTES, round / 10)))
            .isEqualTo(expected.size());
      } else if (round % 10 == 9) {
        assertThat(asked.lookup().deleteAll()).isEqualTo(expected.size());
        all.removeIf(asked.keeps());
      }
      found += expected.size();
    }

    assertThat(found).isGreaterThan(100);
    assertThat(tasks.iterateAll())
        .extracting(Task::id)
        .containsExactlyInAnyOrderElementsOf(all.stream().map(Task::id).toList());
  }

  @Test
  void rowsThatStayComeOnceWhileOthersComeAndGo() {
    tasks.createAll(
        LongStream.rangeClosed(1, 30)
            .mapToObj(id -> Task.open(id).rank(1).urgent(id % 2 == 0).build())
            .toList());
    Lookup<Task> urgent = tasks.lookup(STATE, "open").where(URGENT, true);
    AtomicLong next = new AtomicLong(100);

    List<Task> seen =
        rowsOf(
            cursor -> {
              Results<Task, String> page = urgent.page(cursor, 4);
              page.getData().forEach(task -> tasks.update(task.id(), Update.set(URGENT, false)));
              tasks.create(Task.open(next.incrementAndGet()).rank(1).urgent(true).build());
              return page;
            });

    assertThat(seen)
        .extracting(Task::id)
        .doesNotHaveDuplicates()
        .filteredOn(id -> id <= 30)
        .hasSize(15);
  }

  @Test
  void aCursorBelongsToItsFiltersButNotToTheirOrderOrToTheBounds() {
    tasks.createAll(
        LongStream.rangeClosed(1, 3).mapToObj(id -> Task.open(id).urgent(true).build()).toList());
    Lookup<Task> open = tasks.lookup(STATE, "open");
    String cursor = open.where(URGENT, true).whereAbsent(PRICE).page(null, 1).getNext();

    assertThat(open.whereAbsent(PRICE).where(URGENT, true).between(0, 2).page(cursor, 5).getData())
        .extracting(Task::id)
        .containsExactly(2L);
    for (Lookup<Task> other : List.of(open, open.where(URGENT, false).whereAbsent(PRICE))) {
      assertThat(errorsOf(() -> other.page(cursor, 1)))
          .containsExactly("cursor is damaged, or belongs to another query");
    }
  }

  @Test
  void aLookupByAUniqueValueIsFilteredToo() {
    tasks.create(Task.open(1).code("c").urgent(true).build());
    Lookup<Task> calm = tasks.lookup(CODE, "c").where(URGENT, false);

    assertThat(calm.loadOpt()).isEmpty();
    assertThat(Transactions.call(() -> tasks.lookup(CODE, "c").where(URGENT, false).count()))
        .isZero();
    assertThat(calm.deleteAll()).isZero();
    assertThat(tasks.lookup(CODE, "c").where(URGENT, true).deleteAll()).isOne();
  }

  @AutoPartial
  record Member(
      @Id long id,
      @Indexed String team,
      String email,
      @Unique(reportAs = "email") String emailKey,
      @Nullable String role) {
    Member {
      if (!email.endsWith("@example.com")) {
        throw new IllegalArgumentException("it is no address of ours");
      }
      emailKey = email.toLowerCase(Locale.ROOT);
      role = requireNonNullElse(role, "guest");
    }
  }

  @Test
  void aDefaultCountsAlsoInAModelThatTakesNoMadeUpValuesAndADerivedKeyIsReportedAsItsSource() {
    Dao<Member, PartialMember, Long, String> members =
        store().dao(Member.class, PartialMember.class);
    PartialMember.Builder member = PartialMember.builder().team("t");
    members.create(member.id(1L).email("a@example.com").build());
    members.create(member.id(2L).email("b@example.com").role("admin").build());

    assertThat(members.lookup(PartialMember.TEAM, "t").where(PartialMember.ROLE, "guest").stream())
        .extracting(Member::id)
        .containsExactly(1L);
    assertThatExceptionOfType(DataConflictException.class)
        .isThrownBy(() -> members.create(member.id(3L).email("A@example.com").build()))
        .satisfies(conflict -> assertThat(conflict.getFields()).containsExactly("email"));
  }

  @Test
  void whatCannotBeAskedIsRefusedAtOnce() {
    Lookup<Task> open = tasks.lookup(STATE, "open");

    assertThatIllegalArgumentException()
        .isThrownBy(() -> open.where(URGENT, null))
        .withMessageContaining("use whereAbsent");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> open.where(RANK, 1))
        .withMessageContaining("a part of its index");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> open.whereAbsent(STATE))
        .withMessageContaining("a part of its index");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> open.where(TAGS, Set.of()))
        .withMessageContaining("use whereContains");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> open.where(PartialMember.TEAM, "t"))
        .withMessageContaining("no property of this DAO's partial");
  }
}
