package io.stardao.repair;

import static io.stardao.repair.SharedTable.field;
import static io.stardao.repair.SharedTable.repairOnce;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stardao.annotation.ExpiresAt;
import io.stardao.annotation.Id;
import io.stardao.annotation.StorageName;
import io.stardao.annotation.Unique;
import io.stardao.dao.Dao;
import io.stardao.exception.TableSetupException;
import io.stardao.tenant.TenantId;
import io.stardao.tenant.Tenants;
import io.stardao.testing.Backend;
import io.stardao.transfer.BadRow;
import io.stardao.update.Update;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** The manual's steps for each change of a model, with the old release writing beside the new. */
@ParameterizedClass
@EnumSource(names = {"MONGODB", "DYNAMODB"})
class ModelChangesTest {
  private static final Instant LATER = Instant.parse("2090-01-01T00:00:00Z");

  record Old(@Id String id, String mail, @Nullable Instant validUntil) {}

  private final Backend backend;
  private final SharedTable table;
  private final Dao<Old, Old, String, String> old;

  ModelChangesTest(Backend backend) {
    this.backend = backend;
    this.table = new SharedTable(backend);
    this.old = table.deploy(Old.class);
    old.create(new Old("before", "Ann@x", LATER));
  }

  private void theOldReleaseStillWrites() {
    old.create(new Old("during", "Bob@x", LATER));
  }

  record Planned(@Id String id, String mail, String plan) {
    Planned {
      plan = requireNonNullElse(plan, "free");
    }
  }

  @Test
  void aRequiredPropertyComesWithADefaultThatCanGoAfterTheRepair() {
    record Last(@Id String id, String mail, String plan) {}
    Dao<Planned, Planned, String, String> next = table.deploy(Planned.class);
    theOldReleaseStillWrites();

    // docs:start repair
    RepairReport report = RowRepair.of(next).maxRowsPerSecond(500).repair();
    // docs:end repair

    assertThat(report.repaired()).isEqualTo(2);
    assertThat(table.deploy(Last.class).iterateAll())
        .extracting(Last::plan)
        .containsExactly("free", "free");
    assertThat(old.load("before").validUntil()).isEqualTo(LATER);
  }

  record Keyed(@Id String id, String mail, @Unique(reportAs = "mail") @Nullable String key) {
    Keyed {
      key = mail.toLowerCase(Locale.ROOT);
    }
  }

  @Test
  void aDerivedUniqueKeyHoldsAfterTheRepair() {
    Dao<Keyed, Keyed, String, String> keyed = table.deploy(Keyed.class);
    theOldReleaseStillWrites();

    assertThat(repairOnce(keyed).repaired()).isEqualTo(2);

    assertThat(keyed.lookup(field(Keyed.class, "key", String.class), "bob@x").load().id())
        .isEqualTo("during");
    assertThatThrownBy(() -> keyed.create(new Keyed("again", "ANN@x", null)))
        .hasMessage("Another Keyed has the same mail");
  }

  @Test
  void aDerivedKeyThatTheOldReleaseOutdatedIsReportedAndMendedBySettingIt() {
    Dao<Keyed, Keyed, String, String> keyed = table.deploy(Keyed.class);
    keyed.create(new Keyed("new", "Cy@x", null));
    old.update("new", Update.set(field(Old.class, "mail", String.class), "Di@x"));

    assertThat(repairOnce(keyed).badRows()).extracting(BadRow::id).containsExactly("new");
    keyed.update(
        "new", Update.set(field(Keyed.class, "key", String.class), keyed.load("new").key()));

    assertThat(RowRepair.of(keyed).verify()).hasToString("0 needed a repair, 2 sound, 0 bad");
  }

  @Test
  void aValueThatBecomesUniqueHoldsAfterTheRepair() {
    record Next(@Id String id, @Unique String mail) {}
    Dao<Next, Next, String, String> next = table.deploy(Next.class);
    theOldReleaseStillWrites();

    assertThat(repairOnce(next).repaired()).isEqualTo(backend == Backend.DYNAMODB ? 1 : 0);

    assertThatThrownBy(() -> next.create(new Next("again", "Bob@x")))
        .hasMessage("Another Next has the same mail");
  }

  @Test
  void duplicatesThatStopTheSetUpAreListed() {
    record Next(@Id String id, @Unique String mail) {}
    old.create(new Old("twin", "Ann@x", null));
    Dao<Next, Next, String, String> next = table.withoutSetUp(Next.class);

    assertThatExceptionOfType(TableSetupException.class).isThrownBy(next::initTable);

    assertThat(RowRepair.of(next).verify().badRows())
        .extracting(BadRow::problem)
        .containsExactly("Another Next has the same mail");
  }

  record Expiring(
      @Id String id, @Nullable Instant validUntil, @ExpiresAt @Nullable Instant expiresAt) {
    Expiring {
      expiresAt = validUntil;
    }
  }

  @Test
  void anExpiryGetsAPropertyOfItsOwnWhichTheOldReleaseDoesNotRead() {
    Dao<Expiring, Expiring, String, String> next = table.deploy(Expiring.class);
    theOldReleaseStillWrites();

    assertThat(repairOnce(next).repaired()).isEqualTo(2);
    assertThat(old.iterateAll()).extracting(Old::validUntil).containsOnly(LATER);

    old.update(
        "during", Update.set(field(Old.class, "validUntil", Instant.class), LATER.plusSeconds(9)));
    assertThat(RowRepair.of(next).verify().badRows())
        .extracting(BadRow::id)
        .containsExactly("during");
  }

  @Test
  void aTenantThatTheRowsHoldNeedsNoRepair() {
    record Next(@Id String id, @TenantId String mail) {}
    Dao<Next, Next, String, String> next = table.deploy(Next.class);
    theOldReleaseStillWrites();

    assertThat(Tenants.callAs("Bob@x", next::streamAll))
        .extracting(Next::id)
        .containsExactly("during");
    assertThat(Tenants.callAcross(() -> repairOnce(next)))
        .hasToString("0 needed a repair, 2 sound, 0 bad");
  }

  @Test
  void aRenamedPropertyKeepsItsStoredName() {
    record Next(@Id String id, @StorageName("mail") String address) {}
    Dao<Next, Next, String, String> next = table.deploy(Next.class);
    next.create(new Next("new", "Cy@x"));

    assertThat(old.load("new").mail()).isEqualTo("Cy@x");
    assertThat(repairOnce(next).sound()).isEqualTo(2);
  }
}
