package io.stardao.manual.recipes;

import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Id;
import io.stardao.dao.Dao;
import io.stardao.update.Update;

record Sequences(Dao<Counter, PartialCounter, String, String> counters) {
  @AutoPartial
  record Counter(@Id String name, long last) {}

  long next(String name) {
    PartialCounter start = PartialCounter.builder().last(0L).build();
    return counters.updateOrCreate(name, Update.increment(PartialCounter.LAST, 1), start).last();
  }
}
