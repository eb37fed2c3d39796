package io.stardao.dynamodb;

import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.store.DeclaredIndex;
import io.stardao.dao.internal.store.Owner;
import io.stardao.dao.internal.store.Upkeep;
import io.stardao.model.internal.Property;
import java.math.BigDecimal;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** DynamoDB's part of a repair: the claims, and the values that the service cannot act on. */
record ClaimUpkeep(RowTable table) implements Upkeep<Map<String, AttributeValue>, AttributeValue> {
  private static final int MAX_YEARS_EXPIRED = 5;

  @Override
  public Optional<String> faultOf(Map<String, AttributeValue> row) {
    Schema schema = table.schema();
    for (DeclaredIndex index : schema.indexes().indexed()) {
      for (Property part : index.properties()) {
        String name = schema.model().nameOf(part);
        AttributeValue value = row.get(name);
        if (value != null
            && (value.type() == AttributeValue.Type.NUL
                || !table.format().limits().canBeKey(name, value))) {
          return Optional.of(
              "'"
                  + part
                  + "' is null, empty or too long for the key of an index, so DynamoDB leaves the row out of it and refuses other writes to the row. Give it another value, or unset it");
        }
      }
    }
    Property expiresAt = schema.indexes().expiresAt();
    AttributeValue expiry = expiresAt == null ? null : row.get(schema.model().nameOf(expiresAt));
    long oldest =
        schema
            .context()
            .getClock()
            .instant()
            .atZone(ZoneOffset.UTC)
            .minusYears(MAX_YEARS_EXPIRED)
            .toEpochSecond();
    return expiry != null && expiry.n() != null && new BigDecimal(expiry.n()).longValue() < oldest
        ? Optional.of(
            "'"
                + expiresAt
                + "' is more than five years ago, and DynamoDB never deletes such a row. Delete it, or give it a later time")
        : Optional.empty();
  }

  @Override
  public Predicate<Map<String, AttributeValue>> unclaimedAmong(
      List<Map<String, AttributeValue>> rows) {
    Map<String, List<AttributeValue>> owners =
        new ClaimTable(table).ownersOf(rows.stream().flatMap(row -> heldBy(row).stream()).toList());
    return row ->
        heldBy(row).stream()
            .anyMatch(claim -> !table.format().keyOf(row).equals(owners.get(claim.key())));
  }

  @Override
  public void claim(List<AttributeValue> key) {
    new ClaimingWrites(table).claimStored(key, any -> true);
  }

  @Override
  public void sweep(
      @Nullable Owner<AttributeValue> tenant,
      boolean removes,
      Runnable beforeEach,
      Runnable onStale) {
    if (table.schema().indexes().unique().isEmpty()) {
      return;
    }
    new ClaimTable(table)
        .batches()
        .forEach(
            batch -> {
              Map<List<AttributeValue>, Map<String, AttributeValue>> rows =
                  table.findAll(batch.values().stream().distinct().toList(), true).stream()
                      .collect(Collectors.toMap(table.format()::keyOf, row -> row));
              batch.forEach(
                  (claim, key) -> {
                    beforeEach.run();
                    Map<String, AttributeValue> row = rows.get(key);
                    boolean stale =
                        row == null
                            ? tenant == null
                            : (tenant == null || tenant.owns(row)) && !heldBy(row).contains(claim);
                    // The row may have released it since the claims were listed.
                    if (stale
                        && key.equals(new ClaimTable(table).ownerOf(claim))
                        && (!removes || remove(claim, key, row))) {
                      onStale.run();
                    }
                  });
            });
  }

  /** The row must be as it was read, or it may have taken the value again. */
  private boolean remove(
      Claim claim, List<AttributeValue> key, @Nullable Map<String, AttributeValue> row) {
    return ClaimTransaction.commit(
        new Attempts(),
        new ClaimTransaction.RowAction(
            table, key, ClaimTransaction.hasSameClaims(table, key, row), Set.of(claim), Set.of()));
  }

  private Set<Claim> heldBy(Map<String, AttributeValue> row) {
    return Claim.heldBy(table.schema(), row);
  }
}
