package io.stardao.memory;

import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.store.Match;
import io.stardao.dao.internal.store.Participant;
import io.stardao.dao.internal.store.RowWrite;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A table in memory as a part of a transaction. All such tables can commit together. */
record MemoryParticipant(Schema schema, TreeFormat format, MemoryRows rows)
    implements Participant<Map<String, Object>, Object> {

  /** Only its holder takes the monitors of several tables, so there is no deadlock. */
  private static final Object COMMITTING = new Object();

  @Override
  public Object client() {
    return COMMITTING;
  }

  @Override
  public Object name() {
    return rows;
  }

  @Override
  public @Nullable Map<String, Object> holderOf(Match<Object> match) {
    return rows.lookup(match).first();
  }

  @Override
  public boolean commit(List<RowWrite<Map<String, Object>, Object>> writes) {
    Map<MemoryRows, List<RowWrite<Map<String, Object>, Object>>> byTable =
        RowWrite.net(writes).stream()
            .collect(Collectors.groupingBy(write -> ((MemoryParticipant) write.table()).rows));
    synchronized (COMMITTING) {
      return holding(
          byTable.keySet().iterator(),
          () -> {
            if (!byTable.entrySet().stream()
                .allMatch(table -> table.getKey().admits(table.getValue()))) {
              return false;
            }
            byTable.forEach(MemoryRows::apply);
            return true;
          });
    }
  }

  private static boolean holding(Iterator<MemoryRows> tables, BooleanSupplier action) {
    if (!tables.hasNext()) {
      return action.getAsBoolean();
    }
    synchronized (tables.next()) {
      return holding(tables, action);
    }
  }
}
