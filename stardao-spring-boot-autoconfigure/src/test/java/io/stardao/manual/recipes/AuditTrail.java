package io.stardao.manual.recipes;

import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Id;
import io.stardao.annotation.Indexed;
import io.stardao.dao.Dao;
import io.stardao.transaction.FieldChange;
import io.stardao.transaction.RowChange;
import io.stardao.transaction.WriteListener;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

record AuditTrail(Dao<Entry, PartialEntry, UUID, String> entries) implements WriteListener<Post> {
  @AutoPartial
  record Entry(
      @Id UUID id,
      @Indexed(sortBy = "at") UUID postId,
      Instant at,
      Optional<String> by,
      List<String> changes) {}

  @Override
  public void onWrite(RowChange<Post> change) {
    Post post = change.getAfter().or(change::getBefore).orElseThrow();
    entries.create(
        PartialEntry.builder()
            .postId(post.id())
            .at(change.getAt())
            .by(change.getBy().map(Object::toString))
            .changes(change.getChanges().stream().map(AuditTrail::describe).toList())
            .build());
  }

  private static String describe(FieldChange field) {
    return "%s: %s -> %s"
        .formatted(field.getField(), field.getBefore().orElse(""), field.getAfter().orElse(""));
  }
}
