package io.stardao.lookups;

import static io.stardao.lookups.PartialEvent.FLOOR;
import static io.stardao.lookups.PartialEvent.KIND;
import static io.stardao.lookups.PartialEvent.LOUD;
import static io.stardao.lookups.PartialEvent.SITE;
import static io.stardao.testing.Checks.errorsOf;
import static io.stardao.testing.Checks.rowsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Id;
import io.stardao.annotation.Indexed;
import io.stardao.dao.Dao;
import io.stardao.dao.Lookup;
import io.stardao.tenant.TenantId;
import io.stardao.tenant.Tenants;
import io.stardao.testing.DaoFactory;
import io.stardao.update.Update;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Look-ups on {@code @Indexed(within)}, on every server that has such indexes. */
abstract class CompoundContract {
  abstract DaoFactory store();

  @Test
  void everyMixOfValuesBoundsAndDirectionAgreesWithAFilterOverAList() {
    Random random = new Random(5);
    Dao<Event, PartialEvent, Long, String> events = store().dao(Event.class, PartialEvent.class);
    List<Event> all =
        events.createAll(
            LongStream.rangeClosed(1, 90).mapToObj(id -> Event.random(random, id)).toList());

    for (int round = 0; round < 24; round++) {
      Event like = all.get(random.nextInt(all.size()));
      int floor = like.floor().orElse(0);
      int from = random.nextInt(3);
      boolean descending = random.nextBoolean();
      Lookup<Event> byKind =
          events
              .lookup(KIND, like.kind())
              .where(FLOOR, floor)
              .where(SITE, like.site())
              .between(from, null);
      Lookup<Event> asked = round % 2 == 0 ? byKind : byKind.where(LOUD, true);
      Predicate<Event> filter = round % 2 == 0 ? event -> true : Event::loud;
      int limit = 1 + random.nextInt(4);

      assertThat(rowsOf(cursor -> (descending ? asked.descending() : asked).page(cursor, limit)))
          .isSortedAccordingTo(Comparator.comparing(event -> descending ? -event.at() : event.at()))
          .containsExactlyInAnyOrderElementsOf(
              all.stream()
                  .filter(filter)
                  .filter(
                      event ->
                          event.kind().equals(like.kind())
                              && event.site().equals(like.site())
                              && event.floor().equals(Optional.of(floor))
                              && event.at() >= from)
                  .toList());
    }
  }

  @Test
  void eachLeadingPropertyNeedsOneValue() {
    Dao<Event, PartialEvent, Long, String> events = store().dao(Event.class, PartialEvent.class);
    events.create(
        PartialEvent.builder().id(1L).site("s").floor(1).kind("k").at(0).loud(true).build());
    Lookup<Event> onSite = events.lookup(KIND, "k").where(SITE, "s");

    assertThatIllegalArgumentException()
        .isThrownBy(onSite::count)
        .withMessageContaining("Give a value for each of [floor] with where");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> onSite.within(1))
        .withMessageContaining("give each value with where");
    assertThat(onSite.where(FLOOR, 1).where(FLOOR, 2).count()).isZero();
    assertThat(errorsOf(() -> events.update(1L, Update.set(SITE, ""))))
        .containsExactly("site must not be empty");
    assertThat(events.updateAll(onSite.where(FLOOR, 1), Update.set(FLOOR, 2))).isOne();
    assertThat(onSite.where(FLOOR, 2).deleteAll()).isOne();
  }

  @AutoPartial
  record Job(@Id long id, @TenantId String tenant, @Indexed(within = "tenant") String state) {}

  @Test
  void theTenantNeedsAValueOnlyAcrossTenants() {
    Dao<Job, PartialJob, Long, String> jobs = store().dao(Job.class, PartialJob.class);
    Supplier<Lookup<Job>> open = () -> jobs.lookup(PartialJob.STATE, "open");
    Tenants.runAs("a", () -> jobs.create(PartialJob.builder().id(1L).state("open").build()));
    Tenants.runAs("b", () -> jobs.create(PartialJob.builder().id(2L).state("open").build()));

    assertThat(Tenants.callAs("a", open).stream()).extracting(Job::id).containsExactly(1L);
    assertThat(Tenants.callAs("a", open).where(PartialJob.TENANT, "b").count()).isZero();
    assertThat(Tenants.callAcross(open).where(PartialJob.TENANT, "b").load().id()).isEqualTo(2);
    assertThatIllegalArgumentException().isThrownBy(Tenants.callAcross(open)::count);
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Tenants.runAs(
                    "a",
                    () ->
                        jobs.updateAll(
                            Tenants.callAs("b", open), Update.set(PartialJob.STATE, "x"))))
        .withMessageContaining("another tenant");
  }
}
