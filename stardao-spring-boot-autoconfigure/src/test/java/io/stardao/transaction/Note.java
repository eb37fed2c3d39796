package io.stardao.transaction;

import io.stardao.annotation.Id;
import io.stardao.model.FieldRef;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A model with no version, which is its own partial. */
record Note(@Id @Nullable String id, @Nullable String text, @Nullable List<String> lines) {
  static final FieldRef<Note, String> TEXT = FieldRef.of(Note.class, "text", String.class);

  static Note of(String id, String text) {
    return new Note(id, text, null);
  }
}
