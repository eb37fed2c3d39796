package io.stardao.demo.product;

import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Id;
import io.stardao.annotation.SortKey;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a product's audit trail.
 *
 * @param position the product's version and then the time, so that the entries sort as they
 *     happened
 */
@AutoPartial
public record ProductChange(
    @Id UUID productId,
    @SortKey String position,
    Instant at,
    Optional<String> by,
    List<ChangedField> changes) {
  public record Key(UUID productId, String position) {}

  public record ChangedField(String field, @Nullable Object before, @Nullable Object after) {}
}
