package io.stardao.manual.recipes;

import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Id;
import io.stardao.annotation.SortKey;
import io.stardao.dao.Dao;
import io.stardao.dao.Results;
import io.stardao.transaction.RowChange;
import io.stardao.transaction.WriteListener;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

record TagIndex(Dao<Tagging, PartialTagging, Key, String> taggings) implements WriteListener<Post> {
  @AutoPartial
  record Tagging(@Id String tag, @SortKey UUID postId) {}

  record Key(String tag, UUID postId) {}

  @Override
  public void onWrite(RowChange<Post> change) {
    UUID id = change.getAfter().or(change::getBefore).orElseThrow().id();
    Set<String> before = change.getBefore().flatMap(Post::tags).orElse(Set.of());
    Set<String> after = change.getAfter().flatMap(Post::tags).orElse(Set.of());
    for (String tag : before) {
      if (!after.contains(tag)) {
        taggings.delete(new Key(tag, id));
      }
    }
    for (String tag : after) {
      if (!before.contains(tag)) {
        taggings.create(PartialTagging.builder().tag(tag).postId(id).build());
      }
    }
  }

  Results<UUID, String> postIdsWith(String tag, @Nullable String cursor) {
    return taggings.lookup(PartialTagging.TAG, tag).page(cursor, 20).map(Tagging::postId);
  }
}
