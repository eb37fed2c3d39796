package io.stardao.manual.recipes;

import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Id;
import io.stardao.dao.Dao;
import java.util.UUID;
import java.util.function.Consumer;

record Outbox(Dao<Letter, PartialLetter, UUID, String> letters) {
  @AutoPartial
  record Letter(@Id UUID id, String text) {}

  /** Call it inside the transaction that makes the change. */
  void add(String text) {
    letters.create(PartialLetter.builder().text(text).build());
  }

  /** Call it from a scheduled job. A letter stays until the broker has taken it. */
  void relay(Consumer<Letter> broker) {
    for (Letter letter : letters.iterateAll()) {
      broker.accept(letter);
      letters.delete(letter.id());
    }
  }
}
