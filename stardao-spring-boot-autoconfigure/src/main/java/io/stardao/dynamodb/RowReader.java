package io.stardao.dynamodb;

import static java.util.Objects.requireNonNullElse;

import io.stardao.dao.Results;
import io.stardao.dao.internal.store.Batches;
import io.stardao.dao.internal.store.Guard;
import io.stardao.dao.internal.store.Guards;
import io.stardao.dao.internal.store.Owner;
import io.stardao.exception.DataException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/**
 * Runs a query or a scan across its replies, and gives whole rows even from a partial index.
 *
 * @param owner the tenant whose rows it keeps, or null. They are picked here, since a filter
 *     expression can name neither a key of the index nor an attribute that it lacks
 * @param filters what else its rows must pass, whether or not the request could say it
 */
record RowReader(
    RowTable table,
    IndexLayouts layouts,
    ReadRequest request,
    @Nullable Owner<AttributeValue> owner,
    List<Guard<AttributeValue>> filters) {
  /** A filtered page gives up after this many requests. */
  private static final int MAX_FILTERED_REQUESTS = 6;

  /** With a filter, each request reads this many times as many items as the one before. */
  private static final int GROWTH = 4;

  /** Returns the rows, up to the request's own limit, holding one reply at a time. */
  Stream<Map<String, AttributeValue>> stream() {
    int wanted = requireNonNullElse(request.cap(), Integer.MAX_VALUE);
    return wanted == 0
        ? Stream.empty()
        : Batches.stream(() -> rowsAfter(null, request.cap(), wanted));
  }

  private Batches.Batch<Map<String, AttributeValue>> rowsAfter(
      @Nullable Map<String, AttributeValue> position, @Nullable Integer ask, int wanted) {
    ReadRequest.Reply reply = read(position, ask, wanted);
    int left = ask == null ? wanted : wanted - reply.items().size();
    // A reply may be empty and still not be the last.
    return new Batches.Batch<>(
        reply.items(),
        reply.lastKey() == null || left == 0
            ? null
            : () -> rowsAfter(reply.lastKey(), ask == null ? null : nextAsk(ask, left), left));
  }

  Results<Map<String, AttributeValue>, String> page(@Nullable String cursor, int limit) {
    return pageAfter(positionIn(cursor), limit);
  }

  @Nullable Map<String, AttributeValue> positionIn(@Nullable String cursor) {
    return cursor == null ? null : layout().startAfter(table.schema().context(), scope(), cursor);
  }

  Results<Map<String, AttributeValue>, String> pageAfter(
      @Nullable Map<String, AttributeValue> start, int limit) {
    Map<String, AttributeValue> position = start;
    List<Map<String, AttributeValue>> rows = new ArrayList<>();
    // One row more than the page shows whether there is a next page.
    int ask = limit + 1;
    for (int sent = 1; ; sent++) {
      ReadRequest.Reply reply = read(position, ask, limit + 1 - rows.size());
      rows.addAll(reply.items());
      position = reply.lastKey();
      boolean readFullMegabyte = reply.scanned() < ask;
      if (rows.size() > limit || position == null) {
        break;
      }
      if (isFiltered() && (readFullMegabyte || sent >= MAX_FILTERED_REQUESTS)) {
        if (owner == null) {
          break;
        }
        // The position may be another tenant's row, so the cursor goes back to the last own one.
        if (!rows.isEmpty()) {
          position = rows.get(rows.size() - 1);
          break;
        }
      }
      ask = nextAsk(ask, limit + 1 - rows.size());
    }
    Map<String, AttributeValue> last = rows.size() > limit ? rows.get(limit - 1) : position;
    return Results.of(
        rows.subList(0, Math.min(limit, rows.size())),
        last == null ? null : layout().cursorAt(table.schema().context(), scope(), last));
  }

  IndexLayout layout() {
    return layouts.of(table, request.index());
  }

  /** Sends the first request, and returns each reply with its items as the index holds them. */
  Stream<ReadRequest.Reply> replies(@Nullable Integer ask) {
    return Stream.iterate(
        send(null, ask),
        Objects::nonNull,
        reply -> reply.lastKey() == null ? null : send(reply.lastKey(), ask));
  }

  private ReadRequest.Reply send(
      @Nullable Map<String, AttributeValue> startAfter, @Nullable Integer ask) {
    try {
      return request.sender().send(startAfter, ask);
    } catch (DataException e) {
      throw request.index() != null && DynamoErrors.isMissingIndex(e)
          ? layouts.missing(request.index(), e.getCause())
          : e;
    }
  }

  private boolean isFiltered() {
    return request.filtered() || !filters.isEmpty();
  }

  private int nextAsk(int ask, int wanted) {
    return isFiltered() || owner != null
        ? (int) Math.min(Integer.MAX_VALUE, (long) ask * GROWTH)
        : wanted;
  }

  private String scope() {
    return String.join(" ", table.name(), String.valueOf(request.index()), request.order())
        + Owner.cursorScope(owner);
  }

  /** Sends one request, and returns at most {@code wanted} rows and where to go on. */
  private ReadRequest.Reply read(
      @Nullable Map<String, AttributeValue> startAfter, @Nullable Integer ask, int wanted) {
    ReadRequest.Reply reply = send(startAfter, ask);
    List<Map<String, AttributeValue>> found = kept(reply.items(), false);
    boolean cut = found.size() > wanted;
    List<Map<String, AttributeValue>> entries = cut ? found.subList(0, wanted) : found;
    return new ReadRequest.Reply(
        entries.isEmpty() || layout().holdsWholeItems() ? entries : kept(rowsBehind(entries), true),
        reply.scanned(),
        cut ? layout().positionOf(entries.get(wanted - 1)) : reply.lastKey());
  }

  /** An entry of a partial index may lack what is asked, which only its {@code whole} row tells. */
  private List<Map<String, AttributeValue>> kept(
      List<Map<String, AttributeValue>> items, boolean whole) {
    if ((owner == null && filters.isEmpty())
        || items.isEmpty()
        || !(whole || layout().holdsWholeItems())) {
      return items;
    }
    Guards<AttributeValue> guards = new Guards<>(table.format());
    return items.stream()
        .filter(item -> (owner == null || owner.owns(item)) && guards.holdAll(filters, item))
        .toList();
  }

  /**
   * Loads the rows behind the entries of a partial index. It lags, so a row counts only if what
   * selected its entry still holds: its place in the index, and whatever a filter could see.
   */
  private List<Map<String, AttributeValue>> rowsBehind(List<Map<String, AttributeValue>> entries) {
    ItemFormat format = table.format();
    Map<List<AttributeValue>, Map<String, AttributeValue>> byKey =
        table
            .findAll(
                entries.stream().map(format::keyOf).distinct().toList(),
                table.schema().context().isConsistentReads())
            .stream()
            .collect(Collectors.toMap(format::keyOf, row -> row));
    IndexLayout layout = layout();
    List<Map<String, AttributeValue>> rows = new ArrayList<>();
    for (Map<String, AttributeValue> entry : entries) {
      Map<String, AttributeValue> row = byKey.get(format.keyOf(entry));
      if (row != null
          && AttributeValues.agree(entry, row, layout.keyNames())
          && (!request.filtered() || AttributeValues.agree(entry, row, layout.included()))) {
        rows.add(row);
      }
    }
    return rows;
  }
}
