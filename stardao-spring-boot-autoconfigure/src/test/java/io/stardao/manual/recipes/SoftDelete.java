package io.stardao.manual.recipes;

import static io.stardao.manual.recipes.PartialPage.DELETED_AT;
import static io.stardao.manual.recipes.PartialPage.OWNER;

import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Id;
import io.stardao.annotation.Indexed;
import io.stardao.annotation.Unique;
import io.stardao.dao.Dao;
import io.stardao.dao.Lookup;
import io.stardao.update.Update;
import java.time.Clock;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

record SoftDelete(Dao<Page, PartialPage, UUID, String> pages, Clock clock) {
  @AutoPartial
  record Page(
      @Id UUID id,
      @Indexed String owner,
      String slug,
      @Nullable Instant deletedAt,
      @Unique(reportAs = "slug") @Nullable String liveSlug) {
    Page {
      liveSlug = deletedAt == null ? slug : null;
    }
  }

  void delete(UUID id) {
    pages.update(id, Update.set(DELETED_AT, clock.instant()).onlyIfAbsent(DELETED_AT));
  }

  void restore(UUID id) {
    pages.update(id, Update.unset(DELETED_AT));
  }

  Lookup<Page> livePagesOf(String owner) {
    return pages.lookup(OWNER, owner).whereAbsent(DELETED_AT);
  }
}
