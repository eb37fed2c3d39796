package io.stardao.dynamodb;

import io.stardao.dao.Results;
import io.stardao.dao.internal.Store;
import io.stardao.dao.internal.read.Cursors;
import io.stardao.dao.internal.store.Guards;
import io.stardao.dao.internal.store.Match;
import io.stardao.dao.internal.store.Owner;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** A look-up by a unique value: its claim and then its row, both read with strong consistency. */
record ClaimLookup(RowTable table, Match<AttributeValue> match)
    implements Store.Matches<Map<String, AttributeValue>> {
  @Override
  public @Nullable Map<String, AttributeValue> first() {
    Claim claim = Claim.on(table.schema(), match.index(), match.values());
    List<AttributeValue> owner = new ClaimTable(table).ownerOf(claim);
    Map<String, AttributeValue> row = owner == null ? null : table.latest(owner);
    Owner<AttributeValue> tenant = match.owner();
    return row != null
            && (tenant == null || tenant.owns(row))
            && new Guards<>(table.format()).holdAll(match.filters(), row)
            && Claim.heldBy(table.schema(), row).contains(claim)
        ? row
        : null;
  }

  @Override
  public Results<Map<String, AttributeValue>, String> page(@Nullable String cursor, int limit) {
    if (cursor != null) {
      // There is one page, so no cursor can be from this look-up.
      throw Cursors.invalid(null);
    }
    return Results.of(stream().toList(), null);
  }

  @Override
  public Stream<Map<String, AttributeValue>> stream() {
    return Stream.ofNullable(first());
  }

  @Override
  public long count() {
    return first() == null ? 0 : 1;
  }

  @Override
  public long deleteAll() {
    Map<String, AttributeValue> row = first();
    return row != null
            && new ClaimingWrites(table)
                .deleteIf(
                    table.format().keyOf(row),
                    RowCondition.of(match)
                        .pinning(row, Claim.attributesOf(table.schema(), match.index())))
                .isApplied()
        ? 1
        : 0;
  }
}
