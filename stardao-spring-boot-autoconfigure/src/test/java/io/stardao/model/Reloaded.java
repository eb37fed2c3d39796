package io.stardao.model;

import io.stardao.annotation.Updatable;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;

/** The model that {@link ClassReloadingTest} loads more than once. */
record Reloaded(String id, @Updatable @Size(max = 3) String name, @Updatable @Valid Part part) {
  record Part(@Positive int size) {}
}
