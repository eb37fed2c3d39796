package io.stardao.transfer;

import io.stardao.dao.internal.Engine;
import io.stardao.dao.internal.write.Creates;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataException;
import io.stardao.exception.DataValidationException;
import io.stardao.mapping.internal.tree.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Stores rows in batches that are bounded by count and by size. */
final class RowBatcher {
  static final int MAX_ROWS = 1000;
  private static final long MAX_BYTES = 4 << 20;
  private static final int BYTES_PER_VALUE = 48;

  private final Engine<?, ?> engine;
  private final Transfer.Options options;
  private final Progress progress;
  private final List<Row> rows = new ArrayList<>();
  private long bytes;

  /** A row's place in its source, and its values by property index. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and the engine takes arrays.
  record Row(long line, long number, @Nullable Object[] values) {}

  RowBatcher(Engine<?, ?> engine, Transfer.Options options, Progress progress) {
    this.engine = engine;
    this.options = options;
    this.progress = progress;
  }

  /** {@code tree} is the same row as maps and lists, which tells its size. */
  void add(Row row, Object tree) {
    rows.add(row);
    bytes += sizeOf(tree);
    if (rows.size() == MAX_ROWS || bytes >= MAX_BYTES) {
      flush();
    }
  }

  /** Stores the rows before a bad one first, so that bad rows are reported in their order. */
  void refuse(BadRow row) {
    flush();
    progress.refused(row);
    stopIfTooManyAreBad();
  }

  void flush() {
    if (rows.isEmpty()) {
      return;
    }
    Creates.Restored result =
        engine.imports().restore(rows.stream().map(Row::values).toList(), options.replace());
    progress.stored(
        rows.size() - result.skipped().size() - result.failures().size(), result.skipped().size());
    DataException ofTheStore = null;
    for (int position = 0; position < rows.size(); position++) {
      DataException failure = result.failures().get(position);
      if (failure instanceof DataValidationException || failure instanceof DataConflictException) {
        progress.refused(badRow(rows.get(position), failure));
      } else if (ofTheStore == null) {
        ofTheStore = failure;
      }
    }
    rows.clear();
    bytes = 0;
    if (ofTheStore != null) {
      throw ofTheStore;
    }
    stopIfTooManyAreBad();
    progress.announce();
  }

  private BadRow badRow(Row row, DataException failure) {
    Object id = row.values()[engine.schema().keys().properties().get(0).index()];
    return new BadRow(
        row.line(),
        row.number(),
        id == null ? null : id.toString(),
        String.valueOf(failure.getMessage()));
  }

  private void stopIfTooManyAreBad() {
    int allowed = options.maxBadRows();
    if (progress.badRows().size() > allowed) {
      throw new DataException(
          (allowed == 0 ? "" : "more than " + allowed + " rows are bad; ")
              + progress.badRows().get(allowed));
    }
  }

  /** Roughly what a value takes on the heap. */
  private static long sizeOf(@Nullable Object value) {
    long size = BYTES_PER_VALUE;
    if (value instanceof Map<?, ?> members) {
      for (Map.Entry<?, ?> member : members.entrySet()) {
        size += sizeOf(member.getKey()) + sizeOf(member.getValue());
      }
    } else if (value instanceof List<?> elements) {
      for (Object element : elements) {
        size += sizeOf(element);
      }
    } else if (value instanceof String || value instanceof Tree.Bytes) {
      size += value.toString().length();
    }
    return size;
  }
}
