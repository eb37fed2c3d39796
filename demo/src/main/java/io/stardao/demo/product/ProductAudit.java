package io.stardao.demo.product;

import io.stardao.demo.product.ProductChange.ChangedField;
import io.stardao.transaction.RowChange;
import io.stardao.transaction.WriteListener;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Writes the audit trail. Each entry commits together with the change that it tells of. */
@Component
class ProductAudit implements WriteListener<Product> {
  private static final int MAX_LENGTH = 2000;

  private final ProductChangeDao history;

  ProductAudit(ProductChangeDao history) {
    this.history = history;
  }

  @Override
  public void onWrite(RowChange<Product> change) {
    Product product = change.getAfter().or(change::getBefore).orElseThrow();
    long step = product.version() + (change.getAfter().isPresent() ? 0 : 1);
    PartialProductChange.Builder entry =
        PartialProductChange.builder()
            .productId(product.id())
            .position(String.format(Locale.ROOT, "%019d-%d", step, change.getAt().toEpochMilli()))
            .at(change.getAt())
            .changes(
                change.getChanges().stream()
                    .map(
                        each ->
                            new ChangedField(
                                each.getField(), shown(each.getBefore()), shown(each.getAfter())))
                    .toList());
    change.getBy().ifPresent(user -> entry.by(user.toString()));
    history.create(entry.build());
  }

  /** With both its old and its new value, an entry could be too large where the product is not. */
  private static @Nullable Object shown(Optional<Object> value) {
    return value
        .map(
            each ->
                each.toString().length() > MAX_LENGTH
                    ? each.toString().substring(0, each.toString().offsetByCodePoints(0, 100)) + "…"
                    : each)
        .orElse(null);
  }
}
