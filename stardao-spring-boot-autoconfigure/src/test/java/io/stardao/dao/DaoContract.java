package io.stardao.dao;

import static io.stardao.testing.Checks.concurrently;
import static io.stardao.testing.Checks.errorsOf;
import static io.stardao.testing.Checks.pagesOf;
import static io.stardao.testing.Checks.rowsOf;
import static io.stardao.testing.Org.acme;
import static io.stardao.testing.Org.patch;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.stardao.exception.DataBatchException;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataNotFoundException;
import io.stardao.exception.StaleVersionException;
import io.stardao.testing.DaoFactory;
import io.stardao.testing.Org;
import io.stardao.testing.PartialOrg;
import io.stardao.update.ExpectedVersion;
import io.stardao.update.Update;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What every method of {@link Dao} does, on every store. */
abstract class DaoContract {
  private static final Instant NOW = Instant.parse("2030-01-02T03:04:05.678Z");
  private static final Instant LATER = NOW.plusSeconds(60);
  private static final long UNKNOWN = 404;

  private final Dao<Org, PartialOrg, Long, String> orgs;

  DaoContract(DaoFactory backend) {
    orgs =
        backend.dao(
            Org.class,
            PartialOrg.class,
            DaoContext.builder()
                .clock(Clock.fixed(NOW, ZoneOffset.UTC))
                .auditorProvider(() -> Optional.of("ada"))
                .maxPageLimit(50)
                .build());
  }

  private List<Org> createMany(int count) {
    return orgs.createAll(
        IntStream.range(0, count).mapToObj(i -> acme().counter(i).build()).toList());
  }

  @Test
  void describesItsModel() {
    assertThat(orgs.getModelClass()).isEqualTo(Org.class);
    assertThat(orgs.getPartialClass()).isEqualTo(PartialOrg.class);
    assertThat(orgs.getFieldData().getId().getName()).isEqualTo("id");
  }

  @Nested
  class Create {
    @Test
    void generatesTheIdAndStampsTheRow() {
      Org org = orgs.create(acme().version(9L).build());

      assertThat(org.id()).isBetween(1L, (1L << 53) - 1);
      assertThat(org)
          .extracting(Org::createdAt, Org::createdBy, Org::updatedAt, Org::updatedBy, Org::version)
          .containsExactly(NOW, Optional.of("ada"), Optional.empty(), Optional.empty(), 1L);
      assertThat(orgs.load(org.id())).isEqualTo(org);
    }

    @Test
    void takesTheTimeAndTheUserFromTheCall() {
      assertThat(orgs.create(acme().build(), LATER))
          .extracting(Org::createdAt, Org::createdBy)
          .containsExactly(LATER, Optional.of("ada"));
      assertThat(orgs.create(acme().build(), "bob"))
          .extracting(Org::createdAt, Org::createdBy)
          .containsExactly(NOW, Optional.of("bob"));
      assertThat(orgs.create(acme().build(), LATER, null))
          .extracting(Org::createdAt, Org::createdBy)
          .containsExactly(LATER, Optional.empty());
    }

    @Test
    void keepsStampsThatThePartialHolds() {
      assertThat(orgs.create(acme().createdAt(LATER).createdBy("eve").build()))
          .extracting(Org::createdAt, Org::createdBy)
          .containsExactly(LATER, Optional.of("eve"));
    }

    @Test
    void returnsExactlyWhatALaterLoadReturns() {
      Org org =
          orgs.create(
              acme().createdAt(NOW.plusNanos(123_456)).price(new BigDecimal("1234.500")).build());

      assertThat(org.createdAt()).isEqualTo(NOW);
      assertThat(orgs.load(org.id())).isEqualTo(org);
    }

    @Test
    void neverOverwrites() {
      Org first = orgs.create(acme().id(1L).build());

      assertThatExceptionOfType(DataConflictException.class)
          .isThrownBy(() -> orgs.create(acme().id(1L).build()))
          .withMessage("Another Org has the same id")
          .satisfies(e -> assertThat(e.getFields()).containsExactly("id"));
      assertThat(orgs.iterateAll()).containsExactly(first);
    }

    @Test
    void refusesARowWithoutItsRequiredProperties() {
      assertThat(errorsOf(() -> orgs.create(PartialOrg.builder().build())))
          .containsExactly("name is required", "slug is required");
      assertThat(
              errorsOf(
                  () -> orgs.create(acme().address(Org.Address.of("1 Main St", null)).build())))
          .containsExactly("address.city is required");
      assertThat(orgs.iterateAll()).isEmpty();
    }
  }

  @Nested
  class CreateAll {
    @Test
    void storesEveryRowAndReturnsThemInOrder() {
      List<Org> created = createMany(130);

      assertThat(created).extracting(org -> org.counter().orElseThrow()).isSorted().hasSize(130);
      assertThat(orgs.iterateAll()).containsExactlyInAnyOrderElementsOf(created);
      assertThat(orgs.createAll(List.of())).isEmpty();
    }

    @Test
    void saysWhichRowsWereStoredAndWhyEachOtherWasNot() {
      Org existing = orgs.create(acme().id(1L).build());
      List<PartialOrg> batch =
          List.of(
              acme().id(2L).build(),
              acme().id(1L).name("Other").build(),
              PartialOrg.builder().slug("s").build(),
              acme().id(2L).name("Twin").build(),
              acme().build());

      DataBatchException e =
          catchThrowableOfType(DataBatchException.class, () -> orgs.createAll(batch));

      assertThat(e.getStored()).containsOnlyKeys(0, 4).containsValue(orgs.load(2L));
      assertThat(e.getFailures()).containsOnlyKeys(1, 2, 3);
      assertThat(e.getFailures().values())
          .extracting(Throwable::getMessage)
          .containsExactly(
              "Another Org has the same id", "name is required", "Another Org has the same id");
      assertThat(orgs.load(1L)).isEqualTo(existing);
      assertThat(orgs.iterateAll()).hasSize(3);
    }
  }

  @Nested
  class Load {
    @Test
    void anUnknownIdIsNotFound() {
      assertThatExceptionOfType(DataNotFoundException.class)
          .isThrownBy(() -> orgs.load(UNKNOWN))
          .withMessage("Org 404 was not found");
      assertThatExceptionOfType(DataNotFoundException.class)
          .isThrownBy(() -> orgs.load(UNKNOWN, List.of("name")));
      assertThat(orgs.loadOpt(UNKNOWN)).isEmpty();
      assertThat(orgs.loadOpt(UNKNOWN, List.of("name"))).isEmpty();
    }

    @Test
    void aProjectionHoldsTheIdAndTheNamedProperties() {
      long id = orgs.create(acme().website("w").counter(3).build()).id();

      assertThat(orgs.load(id, List.of("website", "counter", "email")))
          .isEqualTo(PartialOrg.builder().id(id).website("w").counter(3).build());
      assertThat(orgs.loadOpt(id, List.of())).contains(PartialOrg.builder().id(id).build());
      assertThat(errorsOf(() -> orgs.load(id, List.of("url"))))
          .containsExactly("url does not exist");
    }

    @Test
    void loadAllKeepsTheOrderAskedAndLeavesOutMissingIds() {
      List<Org> created = new ArrayList<>(createMany(230));
      Collections.shuffle(created, new Random(1));
      List<Long> ids = new ArrayList<>(created.stream().map(Org::id).toList());
      ids.add(7, UNKNOWN);
      ids.add(ids.get(0));

      Map<Long, Org> loaded = orgs.loadAll(ids);

      assertThat(loaded.values()).containsExactlyElementsOf(created);
      assertThat(loaded).allSatisfy((id, org) -> assertThat(org.id()).isEqualTo(id));
      assertThat(orgs.loadAll(List.of())).isEmpty();
    }
  }

  @Nested
  class Updating {
    private final Org org =
        orgs.create(acme().email("a@example.com").website("old").plan("FREE").build());
    private final long id = org.id();

    @Test
    void setsUnsetsAndStampsAndTouchesNothingElse() {
      orgs.update(id, patch("{name:'Acme Ventures', email:null}"));

      assertThat(PartialOrg.of(orgs.load(id)))
          .isEqualTo(
              PartialOrg.of(org).toBuilder()
                  .name("Acme Ventures")
                  .email(Optional.empty())
                  .updatedAt(NOW)
                  .updatedBy("ada")
                  .version(2L)
                  .build());
    }

    @Test
    void returnsTheRowBeforeOrAfter() {
      assertThat(orgs.updateAndReturn(id, patch("{counter:1}"))).isEqualTo(org);
      assertThat(orgs.updateAndLoad(id, patch("{counter:2}")))
          .isEqualTo(orgs.load(id))
          .extracting(Org::counter, Org::version)
          .containsExactly(Optional.of(2), 3L);
    }

    @Test
    void everyFormTakesTheTimeAndTheUserFromTheCall() {
      Update<PartialOrg> update = patch("{counter:1}");
      List<Runnable> calls =
          List.of(
              () -> orgs.update(id, update, LATER),
              () -> orgs.update(id, update, "bob"),
              () -> orgs.update(id, update, LATER, "eve"),
              () -> orgs.updateAndReturn(id, update, LATER),
              () -> orgs.updateAndReturn(id, update, "bob"),
              () -> orgs.updateAndReturn(id, update, LATER, "eve"),
              () -> orgs.updateAndLoad(id, update, LATER),
              () -> orgs.updateAndLoad(id, update, "bob"),
              () -> orgs.updateAndLoad(id, update, LATER, "eve"));
      List<String> stamps = List.of(LATER + "ada", NOW + "bob", LATER + "eve");

      for (int i = 0; i < calls.size(); i++) {
        calls.get(i).run();
        Org row = orgs.load(id);
        assertThat(row.updatedAt().orElseThrow() + row.updatedBy().orElseThrow())
            .isEqualTo(stamps.get(i % 3));
      }
    }

    @Test
    void changesAPropertyThatHasAStorageName() {
      assertThat(orgs.updateAndLoad(id, patch("{website:'new'}")).website()).contains("new");
      assertThat(orgs.updateAndLoad(id, patch("{website:''}")).website()).isEmpty();
    }

    @Test
    void keepsEveryDigitOfADecimal() {
      assertThat(orgs.updateAndLoad(id, patch("{price:12345678901234567890.123456789}")).price())
          .contains(new BigDecimal("12345678901234567890.123456789"));
    }

    @Test
    void anEmptyUpdateWritesNothingButChecksExistenceAndVersion() {
      assertThat(orgs.updateAndLoad(id, patch("{}"))).isEqualTo(org).isEqualTo(orgs.load(id));
      assertThatExceptionOfType(DataNotFoundException.class)
          .isThrownBy(() -> orgs.update(UNKNOWN, patch("{}")));
      assertThatExceptionOfType(StaleVersionException.class)
          .isThrownBy(() -> orgs.update(id, patch("{}").expecting(ExpectedVersion.of(2))));
    }

    @ParameterizedTest
    @ValueSource(
        strings = {"{name:'x'}", "{email:null}", "{settings:{a:'b'}}", "{settings:{'a.b':'c'}}"})
    void anUnknownIdCreatesNothing(String body) {
      assertThatExceptionOfType(DataNotFoundException.class)
          .isThrownBy(() -> orgs.update(UNKNOWN, patch(body)));
      assertThatExceptionOfType(DataNotFoundException.class)
          .isThrownBy(
              () -> orgs.updateAndLoad(UNKNOWN, patch(body).expecting(ExpectedVersion.of(1))));
      assertThat(orgs.iterateAll()).containsExactly(org);
    }

    @Test
    void validatesAnUpdateFromJsonAndListsEveryError() {
      assertThat(
              errorsOf(
                  () ->
                      orgs.update(
                          id,
                          patch(
                              "{plan:'PRO', slug:'s', id:1, version:7, nope:1, name:null, email:'bad', tags:['a',' '], address:{zip:'1'}}"))))
          .containsExactly(
              "address.zip must match \"\\d{5}\"",
              "email must be a well-formed email address",
              "id is not updatable",
              "name is required",
              "nope does not exist",
              "plan is not updatable",
              "slug is not updatable",
              "tags[1] must not be blank",
              "version is not updatable");
      assertThat(orgs.load(id)).isEqualTo(org);
    }

    @Test
    void trustedLiftsThePermissionCheckAndKeepsTheRest() {
      assertThat(orgs.updateAndLoad(id, patch("{plan:'PRO', slug:'s'}").trusted()).plan())
          .contains("PRO");
      assertThat(
              errorsOf(
                  () ->
                      orgs.update(
                          id, patch("{id:1, version:9, slug:null, email:'bad'}").trusted())))
          .containsExactly(
              "email must be a well-formed email address",
              "id is not updatable",
              "slug is required",
              "version is not updatable");
    }

    @Test
    void eachChangeOfACombinedUpdateKeepsItsOwnTrust() {
      Update<PartialOrg> upgrade = orgs.updateOf(PartialOrg.builder().plan("PRO").build());

      assertThat(errorsOf(() -> orgs.update(id, patch("{slug:'s'}").and(upgrade))))
          .containsExactly("slug is not updatable");
      assertThat(errorsOf(() -> orgs.update(id, upgrade.and(patch("{plan:'MAX'}")))))
          .containsExactly("plan is not updatable");
      assertThat(orgs.updateAndLoad(id, patch("{name:'New'}").and(upgrade)))
          .extracting(Org::name, Org::plan)
          .containsExactly("New", Optional.of("PRO"));
    }

    @Test
    void anUpdateBuiltInCodeIsNotValidatedButCannotBreakTheRow() {
      assertThat(
              orgs.updateAndLoad(
                  id,
                  orgs.updateOf(
                      PartialOrg.builder().email("bad").slug("s").build(), List.of("website"))))
          .extracting(Org::email, Org::slug, Org::website)
          .containsExactly(Optional.of("bad"), "s", Optional.empty());
      assertThat(
              errorsOf(
                  () ->
                      orgs.update(
                          id,
                          Update.of(
                              PartialOrg.of(org),
                              List.of("id", "version", "nope"),
                              List.of("name")))))
          .containsExactly(
              "id is not updatable",
              "name is required",
              "nope does not exist",
              "version is not updatable");
    }

    @Test
    void updateOfAWholeRowLeavesItsKeyAndVersionAloneAndTheStampsWin() {
      Update<PartialOrg> update =
          orgs.updateOf(
              PartialOrg.of(org).toBuilder().updatedAt(Instant.EPOCH).build(),
              List.of("updatedBy"));

      assertThat(update.getSetFields())
          .contains("name", "slug")
          .doesNotContain("id", "version", "counter");
      assertThat(orgs.updateAndLoad(id, update))
          .extracting(Org::version, Org::updatedAt, Org::updatedBy)
          .containsExactly(2L, Optional.of(NOW), Optional.of("ada"));
    }

    @Test
    void writesOnlyAtAnExpectedVersion() {
      for (ExpectedVersion stale :
          List.of(
              ExpectedVersion.of(0),
              ExpectedVersion.of(2, 3),
              ExpectedVersion.fromIfMatch("W/\"1\""))) {
        assertThatExceptionOfType(StaleVersionException.class)
            .isThrownBy(() -> orgs.update(id, patch("{counter:1}").expecting(stale)));
      }
      assertThat(orgs.load(id)).isEqualTo(org);
      assertThat(
              orgs.updateAndLoad(id, patch("{counter:1}").expecting(ExpectedVersion.of(7, 1)))
                  .version())
          .isEqualTo(2);
      assertThat(
              orgs.updateAndLoad(id, patch("{counter:1}").expecting(ExpectedVersion.any()))
                  .version())
          .isEqualTo(3);
    }

    @Test
    void modifyComputesAgainWhenAnotherWriterCameFirst() {
      List<Long> seen = new ArrayList<>();

      Org result =
          orgs.modify(
              id,
              row -> {
                seen.add(row.version());
                if (seen.size() == 1) {
                  orgs.update(id, patch("{counter:10}"));
                }
                return orgs.updateOf(
                    PartialOrg.builder().counter(row.counter().orElse(0) + 1).build());
              });

      assertThat(seen).containsExactly(1L, 2L);
      assertThat(result)
          .isEqualTo(orgs.load(id))
          .extracting(Org::counter)
          .isEqualTo(Optional.of(11));
    }

    @Test
    void modifyHonoursTheUpdatesOwnTrustAndExpectation() {
      assertThat(errorsOf(() -> orgs.modify(id, row -> patch("{plan:'PRO'}"))))
          .containsExactly("plan is not updatable");
      assertThatExceptionOfType(StaleVersionException.class)
          .isThrownBy(
              () -> orgs.modify(id, row -> patch("{counter:1}").expecting(ExpectedVersion.of(5))));
      assertThatExceptionOfType(DataNotFoundException.class)
          .isThrownBy(() -> orgs.modify(UNKNOWN, row -> patch("{}")));
      assertThat(orgs.modify(id, row -> patch("{}"))).isEqualTo(org).isEqualTo(orgs.load(id));
    }
  }

  @Nested
  class Delete {
    private final long id = orgs.create(acme().build()).id();

    @Test
    void removesTheRowAndAcceptsAMissingOne() {
      orgs.delete(id);
      orgs.delete(id);
      orgs.delete(id, ExpectedVersion.none());

      assertThat(orgs.loadOpt(id)).isEmpty();
    }

    @Test
    void keepsTheRowWhenTheVersionIsStale() {
      assertThatExceptionOfType(StaleVersionException.class).isThrownBy(() -> orgs.delete(id, 2));
      assertThatExceptionOfType(StaleVersionException.class)
          .isThrownBy(() -> orgs.delete(id, ExpectedVersion.fromIfMatch("W/\"1\"")));
      assertThat(orgs.loadOpt(id)).isPresent();

      orgs.delete(id, 1);

      assertThatExceptionOfType(DataNotFoundException.class).isThrownBy(() -> orgs.delete(id, 1));
      assertThatExceptionOfType(DataNotFoundException.class)
          .isThrownBy(() -> orgs.delete(id, ExpectedVersion.any()));
    }
  }

  @Nested
  class Listing {
    @Test
    void pagesAreFullAndTheLastHasNoCursor() {
      assertThat(orgs.list(null, 5)).isEqualTo(Results.of(List.of()));
      List<Org> created = createMany(12);

      assertThat(pagesOf(cursor -> orgs.list(cursor, 4)))
          .extracting(List::size)
          .containsExactly(4, 4, 4);
      assertThat(rowsOf(cursor -> orgs.list(cursor, 5)))
          .containsExactlyInAnyOrderElementsOf(created);
      assertThat(orgs.list("", 1).getNext()).matches("[A-Za-z0-9_-]+");
    }

    @Test
    void eachRowComesOnceThoughRowsAreDeletedAndAddedBetweenPages() {
      List<Org> created = createMany(20);

      List<Org> seen =
          rowsOf(
              cursor -> {
                Results<Org, String> page = orgs.list(cursor, 3);
                page.getData().forEach(org -> orgs.delete(org.id()));
                orgs.create(acme().build());
                return page;
              });

      assertThat(seen).doesNotHaveDuplicates().containsAll(created);
    }

    @Test
    void refusesEveryDamagedCursor() {
      createMany(3);
      String cursor = orgs.list(null, 1).getNext();
      List<String> damaged =
          new ArrayList<>(
              List.of(
                  "x",
                  "{\"$gt\":0}",
                  cursor + "A",
                  cursor + "=",
                  cursor.substring(1),
                  cursor.substring(0, cursor.length() - 1)));
      for (int i = 0; i < cursor.length(); i++) {
        damaged.add(
            cursor.substring(0, i)
                + (cursor.charAt(i) == 'A' ? 'B' : 'A')
                + cursor.substring(i + 1));
      }

      assertThat(damaged)
          .allSatisfy(
              bad ->
                  assertThat(errorsOf(() -> orgs.list(bad, 1)))
                      .containsExactly("cursor is damaged, or belongs to another query"));
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 0, 51, Integer.MAX_VALUE})
    void refusesALimitOutOfRange(int limit) {
      assertThat(errorsOf(() -> orgs.list(null, limit)))
          .containsExactly("limit must be from 1 to 50");
    }

    @Test
    void iteratesAndStreamsPastTheFirstBatchAsOftenAsAsked() {
      Set<Org> created = Set.copyOf(createMany(1100));
      Iterable<Org> all = orgs.iterateAll();

      assertThat(all).hasSize(1100).hasSize(1100);
      try (Stream<Org> stream = orgs.streamAll()) {
        assertThat(stream.collect(Collectors.toSet())).isEqualTo(created);
      }
    }
  }

  @Nested
  class Table {
    @Test
    void initKeepsTheRowsAndDropRemovesThem() {
      Org org = orgs.create(acme().build());

      orgs.initTable();
      orgs.verifyTable();
      assertThat(orgs.iterateAll()).containsExactly(org);

      orgs.dropAndInitTable();
      assertThat(orgs.iterateAll()).isEmpty();
    }

    @Test
    void severalInstancesCanCreateItAtOnce() {
      orgs.dropTable();
      orgs.dropTable();

      assertThat(
              concurrently(
                  4,
                  i -> {
                    orgs.initTable();
                    return orgs.create(acme().build());
                  }))
          .hasOnlyElementsOfType(Org.class);
      assertThat(orgs.iterateAll()).hasSize(4);
    }
  }
}
