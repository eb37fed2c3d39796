package io.stardao.repair;

import static io.stardao.repair.SharedTable.repairOnce;
import static io.stardao.testing.Checks.concurrently;
import static io.stardao.testing.StoredRows.json;
import static io.stardao.testing.StoredRows.put;
import static io.stardao.testing.StoredRows.stored;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stardao.annotation.Id;
import io.stardao.annotation.Indexed;
import io.stardao.annotation.Unique;
import io.stardao.annotation.UpdatedAt;
import io.stardao.annotation.Version;
import io.stardao.dao.Dao;
import io.stardao.dao.DaoContext;
import io.stardao.model.FieldRef;
import io.stardao.tenant.TenantId;
import io.stardao.tenant.Tenants;
import io.stardao.testing.Backend;
import io.stardao.transaction.Transactions;
import io.stardao.transfer.BadRow;
import io.stardao.update.Update;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;

/** What a repair stores, and what it leaves alone, on every store. */
@ParameterizedClass
@EnumSource(Backend.class)
class RowRepairTest {
  record Line(String sku, Integer count) {
    Line {
      count = requireNonNullElse(count, 1);
    }
  }

  record Page(
      @Id String id,
      String title,
      @Indexed String slug,
      String state,
      @Nullable String theme,
      @Nullable List<Line> lines,
      @Nullable Map<String, Line> extras,
      @Nullable Integer stars,
      @UpdatedAt @Nullable Instant updatedAt,
      @Version long version) {
    Page {
      slug = title.toLowerCase(Locale.ROOT);
      state = requireNonNullElse(state, "draft");
      theme = requireNonNullElse(theme, "light");
      stars = stars == null ? null : Math.min(stars, 5);
    }
  }

  private final Backend backend;
  private final Dao<Page, Page, String, String> pages;

  RowRepairTest(Backend backend) {
    this.backend = backend;
    this.pages = backend.dao(Page.class, Page.class);
  }

  private void putOldPages(int count) {
    IntStream.range(0, count)
        .forEach(i -> put(pages, "{id:'p" + i + "', title:'T" + i + "', version:1}"));
  }

  @Test
  void itStoresWhatACreateWouldAndChangesNothingElse() {
    put(
        pages,
        "{id:'a', title:'Hi', stars:9, other:true, version:7, lines:[{sku:'x', note:'n'}, {sku:'y', count:3}], extras:{k:{sku:'z'}}}");
    pages.create(
        new Page("b", "New", null, null, "dark", List.of(new Line("x", null)), null, 1, null, 0));
    JsonNode untouched = stored(pages, "a");

    assertThat(RowRepair.of(pages).verify().repaired()).isOne();
    assertThat(stored(pages, "a")).isEqualTo(untouched);

    assertThat(repairOnce(pages)).hasToString("1 needed a repair, 1 sound, 0 bad");
    assertThat(stored(pages, "a"))
        .isEqualTo(
            json(
                "{id:'a', title:'Hi', slug:'hi', state:'draft', stars:9, other:true, version:7, lines:[{sku:'x', note:'n', count:1}, {sku:'y', count:3}], extras:{k:{sku:'z', count:1}}}"));
  }

  @Test
  void aBadRowIsReportedAndLeftAloneAndTheRunGoesOn() {
    put(pages, "{id:'damaged', title:'T', stars:'many'}");
    put(pages, "{id:'stale', title:'New', slug:'old'}");
    putOldPages(1);

    RepairReport report = repairOnce(pages);

    assertThat(report.repaired()).isOne();
    assertThat(report.badRows().stream().map(row -> row.id() + ": " + row.problem()).sorted())
        .satisfiesExactly(
            damaged -> assertThat(damaged).startsWith("damaged").contains("stars"),
            stale ->
                assertThat(stale)
                    .startsWith(
                        "stale: 'slug' loads as a value that the DAO would store differently"));
    assertThat(stored(pages, "stale")).isEqualTo(json("{id:'stale', title:'New', slug:'old'}"));
  }

  record User(@Id String id, @TenantId String tenant, String mail, @Unique @Nullable String key) {
    User {
      key = mail.toLowerCase(Locale.ROOT);
    }
  }

  @Test
  void rowsThatWouldCollideAreBadAndEachTenantRepairsOnlyItsOwn() {
    Dao<User, User, String, String> users = backend.dao(User.class, User.class);
    Tenants.runAcross(
        () -> {
          users.create(new User("0", "b", "taken", null));
          for (String row :
              List.of(
                  "id:'1', tenant:'a', mail:'Ann'",
                  "id:'2', tenant:'a', mail:'ANN'",
                  "id:'3', tenant:'a', mail:'Taken'",
                  "id:'4', tenant:'b', mail:'Bob'")) {
            put(users, "{" + row + "}");
          }
        });

    RepairReport report = Tenants.callAs("a", () -> repairOnce(users));

    assertThat(report).hasToString("1 needed a repair, 0 sound, 2 bad");
    assertThat(report.badRows())
        .extracting(BadRow::problem)
        .containsOnly("Another User has the same key");
    assertThat(Tenants.callAs("b", () -> RowRepair.of(users).verify()))
        .hasToString("1 needed a repair, 1 sound, 0 bad");
    assertThatIllegalStateException()
        .isThrownBy(RowRepair.of(users)::verify)
        .withMessageContaining("no current tenant");
  }

  @Test
  void besideEightWritersNoWriteIsLostAndNothingIsLeft() {
    int rows = 40;
    putOldPages(rows);
    FieldRef<Page, String> title = FieldRef.of(Page.class, "title", String.class);
    FieldRef<Page, String> state = FieldRef.of(Page.class, "state", String.class);

    List<Object> outcomes =
        concurrently(
            9,
            thread -> {
              if (thread == 8) {
                return RowRepair.of(pages).repair().bad();
              }
              for (int row = thread; row < rows; row += 8) {
                pages.update("p" + row, Update.set(state, "live"));
                pages.update("p" + row, Update.set(title, "Changed" + row));
              }
              return 0L;
            });

    assertThat(outcomes).containsOnly(0L);
    assertThat(RowRepair.of(pages).verify()).hasToString("0 needed a repair, 40 sound, 0 bad");
    assertThat(pages.iterateAll())
        .allMatch(
            page ->
                page.state().equals("live")
                    && page.title().startsWith("Changed")
                    && page.version() == 3);
  }

  @Test
  void itReportsItsProgressAndCanBeStoppedAndRunAgain() {
    putOldPages(130);
    List<Long> heard = new ArrayList<>();

    assertThatThrownBy(
            () ->
                RowRepair.of(pages)
                    .onProgress(report -> Thread.currentThread().interrupt())
                    .repair())
        .hasMessageContaining("Repair of Page stopped, and can be run again (100 needed a repair");
    assertThat(Thread.interrupted()).isTrue();

    assertThat(
            RowRepair.of(pages)
                .onProgress(report -> heard.add(report.repaired() + report.sound()))
                .repair()
                .repaired())
        .isEqualTo(30);
    assertThat(heard).containsExactly(100L, 130L, 130L);
  }

  @Test
  void itKeepsToItsLimitOfRowsPerSecond() {
    putOldPages(10);

    assertThat(RowRepair.of(pages).maxRowsPerSecond(40).verify().elapsed())
        .isGreaterThan(Duration.ofMillis(130));
  }

  @Test
  void itCallsNoListenerAndJoinsNoTransaction() {
    List<Object> heard = new ArrayList<>();
    Dao<Page, Page, String, String> listened =
        backend.dao(
            Page.class,
            Page.class,
            DaoContext.builder().writeListener(Page.class, heard::add).build());
    put(listened, "{id:'a', title:'T'}");
    heard.clear();

    assertThatIllegalStateException()
        .isThrownBy(() -> Transactions.run(RowRepair.of(listened)::repair));
    assertThat(RowRepair.of(listened).repair().repaired()).isOne();
    assertThat(heard).isEmpty();
  }
}
