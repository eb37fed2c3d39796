package io.stardao.tenant;

import static io.stardao.testing.Checks.errorsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stardao.annotation.Id;
import io.stardao.dao.Dao;
import io.stardao.dao.DaoContext;
import io.stardao.dao.Lookup;
import io.stardao.dao.Results;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataNotFoundException;
import io.stardao.testing.Backend;
import io.stardao.transaction.Transactions;
import io.stardao.transfer.Transfer;
import io.stardao.update.ExpectedVersion;
import io.stardao.update.Update;
import java.io.ByteArrayInputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Where a tenant comes from, how long it holds, and what it keeps apart, on every store. */
@ParameterizedClass
@EnumSource(Backend.class)
class TenantScopeTest {
  private final Backend backend;
  private final Dao<Ticket, Ticket, String, String> tickets;

  TenantScopeTest(Backend backend) {
    this.backend = backend;
    tickets = backend.dao(Ticket.class, Ticket.class);
    Tenants.runAs("acme", () -> tickets.createAll(List.of(Ticket.of("a1", 1), Ticket.of("a2", 2))));
    Tenants.runAs(
        "globex", () -> tickets.createAll(List.of(Ticket.of("g1", 1), Ticket.of("g2", 2))));
  }

  private List<Ticket> rowsOfTenant(String tenant) {
    return Tenants.callAs(
        tenant, () -> tickets.streamAll().sorted(Comparator.comparing(Ticket::id)).toList());
  }

  @Test
  void aPooledThreadKeepsNoTenantEvenAfterAnExceptionAndInheritsNone() throws Exception {
    ExecutorService pool = Executors.newSingleThreadExecutor();
    try {
      Future<?> failed =
          Tenants.callAs(
              "globex",
              () -> pool.submit(() -> Tenants.runAs("acme", () -> tickets.load("nobody"))));
      assertThatThrownBy(failed::get).hasCauseInstanceOf(DataNotFoundException.class);

      assertThatThrownBy(pool.submit(() -> tickets.load("a1"))::get)
          .hasMessageContaining("there is no current tenant");
    } finally {
      pool.shutdownNow();
    }
  }

  @Test
  void aLookupAStreamAndAnIterableKeepTheTenantThatMadeThem() {
    Lookup<Ticket> open = Tenants.callAs("acme", () -> tickets.lookup(Ticket.STATUS, "open"));
    Stream<Ticket> stream = Tenants.callAs("acme", tickets::streamAll);
    Iterable<Ticket> iterable = Tenants.callAs("acme", tickets::iterateAll);

    Tenants.runAs(
        "globex",
        () -> {
          assertThat(open.stream()).extracting(Ticket::id).containsExactly("a1", "a2");
          assertThat(stream).extracting(Ticket::id).containsExactlyInAnyOrder("a1", "a2");
          assertThat(iterable).extracting(Ticket::id).containsExactlyInAnyOrder("a1", "a2");
        });
  }

  @Test
  void aCursorBelongsToItsTenant() {
    List<BiFunction<String, Integer, Results<Ticket, String>>> pagers =
        List.of(
            tickets::list,
            (cursor, limit) -> tickets.lookup(Ticket.STATUS, "open").page(cursor, limit));

    for (var pager : pagers) {
      String cursor = Tenants.callAs("acme", () -> pager.apply(null, 1)).getNext();
      assertThat(errorsOf(() -> Tenants.callAs("globex", () -> pager.apply(cursor, 1))))
          .containsExactly("cursor is damaged, or belongs to another query");
    }
  }

  @Test
  void takingAnotherTenantsIdOrUniqueValueIsAConflictAndChangesNothingOfTheirs() {
    List<Ticket> theirs = rowsOfTenant("globex");
    Update<Ticket> vote = Update.increment(Ticket.VOTES, 1);

    Tenants.runAs(
        "acme",
        () -> {
          for (ThrowingCallable taking :
              List.<ThrowingCallable>of(
                  () -> tickets.create(Ticket.of("g1", 9)),
                  () -> tickets.updateOrCreate("g1", vote, Ticket.of("g1", 9)),
                  () ->
                      Transactions.run(
                          () -> tickets.updateOrCreate("g1", vote, Ticket.of("g1", 9))),
                  () -> tickets.update("a1", Update.set(Ticket.CODE, "code-g1")))) {
            assertThatThrownBy(taking)
                .isInstanceOf(DataConflictException.class)
                .hasMessageStartingWith("Another Ticket has the same");
          }
          assertThatExceptionOfType(DataNotFoundException.class)
              .isThrownBy(
                  () ->
                      tickets.updateOrCreate(
                          "g1", vote.onlyIfAbsent(Ticket.VOTES), Ticket.of("g1", 9)));
        });

    assertThat(rowsOfTenant("globex")).isEqualTo(theirs);
    assertThat(Tenants.callAs("globex", () -> tickets.lookup(Ticket.CODE, "code-g1").load().id()))
        .isEqualTo("g1");
  }

  @Test
  void anImportCannotReplaceAnotherTenantsRowAndAnExportHoldsOnlyOwnRows() {
    List<Ticket> theirs = rowsOfTenant("globex");
    byte[] file =
        """
        {"id":"g1","number":7,"status":"open"}
        {"id":"a3","number":8,"status":"open","code":"code-g2"}
        {"id":"a4","number":9,"status":"open","tenant":"globex"}
        """
            .getBytes(StandardCharsets.UTF_8);
    Transfer<Ticket> transfer = Transfer.of(tickets).replaceExisting(true).maxBadRows(9);

    assertThat(
            Tenants.callAs("acme", () -> transfer.importFrom(new ByteArrayInputStream(file)))
                .badRows())
        .hasSize(3);

    assertThat(rowsOfTenant("globex")).isEqualTo(theirs);
    assertThat(
            Tenants.callAs("acme", () -> transfer.exportTo(OutputStream.nullOutputStream()))
                .written())
        .isEqualTo(2);
  }

  @Test
  void aTransactionDoesNotShowOneTenantWhatItRemembersOfAnother() {
    Transactions.run(
        () -> {
          Tenants.runAs("globex", () -> tickets.update("g1", Update.set(Ticket.CODE, "moved")));
          Tenants.runAs(
              "acme",
              () -> {
                assertThat(tickets.loadOpt("g1")).isEmpty();
                assertThat(tickets.lookup(Ticket.CODE, "moved").loadOpt()).isEmpty();
                assertThatExceptionOfType(DataNotFoundException.class)
                    .isThrownBy(
                        () ->
                            tickets.update(
                                "g1",
                                Update.set(Ticket.STATUS, "x").expecting(ExpectedVersion.of(9))));
                tickets.delete("g1");
              });
        });

    assertThat(rowsOfTenant("globex").get(0).code()).isEqualTo("moved");
  }

  @Test
  void aListenerRunsAsItsRowsTenantAndHearsNothingOfAnothersRow() {
    List<Object> seen = new ArrayList<>();
    Runnable look = () -> seen.add(tickets.streamAll().map(Ticket::tenant).distinct().toList());
    Dao<Ticket, Ticket, String, String> heard =
        backend.dao(
            Ticket.class,
            Ticket.class,
            DaoContext.builder()
                .writeListener(
                    Ticket.class,
                    change -> {
                      Transactions.outside(
                          () ->
                              seen.add(
                                  tickets.streamAll().map(Ticket::tenant).distinct().toList()));
                      Transactions.afterCommit(look);
                    })
                .build());

    Tenants.runAcross(() -> heard.create(Ticket.of("g", 1).naming("globex")));
    Tenants.runAs("acme", () -> heard.delete("g"));

    assertThat(seen).containsExactly(List.of("globex"), List.of("globex"));
  }

  @Test
  void aTenantIsConvertedExactlyOrRefused() {
    record Numbered(@Id String id, @TenantId long tenant) {}
    Dao<Numbered, Numbered, String, String> rows = backend.dao(Numbered.class, Numbered.class);

    assertThat(Tenants.callAs("7", () -> rows.create(new Numbered("a", 0))).tenant()).isEqualTo(7);
    assertThat(Tenants.callAs(7, () -> rows.loadOpt("a"))).isPresent();
    for (Object unfit : List.of("07", "7 ", "seven", "", 7.5)) {
      assertThatThrownBy(() -> Tenants.callAs(unfit, () -> rows.loadOpt("a")))
          .as("%s", unfit)
          .isInstanceOfAny(IllegalStateException.class, IllegalArgumentException.class);
    }
  }
}
