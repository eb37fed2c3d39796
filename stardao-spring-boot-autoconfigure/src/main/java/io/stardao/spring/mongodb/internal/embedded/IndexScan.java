package io.stardao.spring.mongodb.internal.embedded;

import de.bwaldvogel.mongo.backend.IndexKey;
import de.bwaldvogel.mongo.backend.Missing;
import de.bwaldvogel.mongo.bson.Document;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** The parts of one index that hold a query's rows. The filter is still applied to each row. */
final class IndexScan {
  /** A condition that would multiply the alternatives beyond this is not used for seeking. */
  private static final int MAX_ALTERNATIVES = 10_000;

  @SuppressWarnings("ArrayRecordComponent") // Only the index compares them.
  private record Range(Object[] start, Object[] end) {}

  private final SortedIndex index;
  private final List<IndexKey> keys;

  /** Each alternative bounds some of the index's fields, by their names. */
  private final List<Map<String, Interval>> alternatives;

  /** 1 or -1 if reading the index that way gives the query's order, else 0. */
  private final int direction;

  private IndexScan(SortedIndex index, Document filter, Document sort) {
    this.index = index;
    this.keys = index.getKeys();
    this.alternatives = alternativesOf(filter);
    this.direction = directionFor(sort);
  }

  /** Returns the scan that is likely to read the fewest rows, if any index helps. */
  static Optional<IndexScan> best(Stream<SortedIndex> indexes, Document filter, Document sort) {
    return indexes
        .filter(index -> !index.holdsArrays())
        .map(index -> new IndexScan(index, filter, sort))
        .filter(scan -> scan.isBounded() || scan.isSorted())
        .max(
            Comparator.comparing(IndexScan::findsUniqueValues)
                .thenComparing(IndexScan::isBounded)
                .thenComparing(IndexScan::isSorted)
                .thenComparing(IndexScan::fixedFields));
  }

  boolean isSorted() {
    return direction != 0;
  }

  private boolean isBounded() {
    return alternatives.stream().noneMatch(bounds -> intervalAt(bounds, 0).equals(Interval.ALL));
  }

  private boolean findsUniqueValues() {
    return index.isUnique()
        && alternatives.stream().allMatch(bounds -> pointsOf(bounds).size() == keys.size());
  }

  /** Returns the positions lazily, so that a cursor sees what is written while it is open. */
  Stream<Object> positions() {
    List<Range> ranges = ranges();
    if (direction < 0) {
      Collections.reverse(ranges);
    }
    Iterator<Range> ahead = ranges.iterator();
    // The iterator of a flatMap would read a whole range at once.
    Iterator<Object> positions =
        new Iterator<>() {
          private Iterator<Object> current = Collections.emptyIterator();

          @Override
          public boolean hasNext() {
            index.checkNotDropped();
            while (!current.hasNext() && ahead.hasNext()) {
              Range range = ahead.next();
              current = index.between(range.start(), range.end(), direction < 0);
            }
            return current.hasNext();
          }

          @Override
          public Object next() {
            return current.next();
          }
        };
    return StreamSupport.stream(
        Spliterators.spliteratorUnknownSize(positions, Spliterator.ORDERED), false);
  }

  /** Returns ranges that do not overlap, in the order of the index. */
  private List<Range> ranges() {
    List<Range> merged = new ArrayList<>();
    for (Range next :
        alternatives.stream()
            .map(this::rangeOf)
            .sorted(Comparator.comparing(Range::start, index::compare))
            .toList()) {
      Range last = merged.isEmpty() ? null : merged.get(merged.size() - 1);
      if (last == null || index.compare(last.end(), next.start()) < 0) {
        merged.add(next);
      } else if (index.compare(last.end(), next.end()) < 0) {
        merged.set(merged.size() - 1, new Range(last.start(), next.end()));
      }
    }
    return merged;
  }

  /** Leading fields that have one value narrow the range, and the next field's interval ends it. */
  private Range rangeOf(Map<String, Interval> bounds) {
    List<Object> points = pointsOf(bounds);
    int last = Math.min(points.size(), keys.size() - 1);
    Interval interval = intervalAt(bounds, last);
    Object[] low = Arrays.copyOf(points.toArray(), last + 1);
    Object[] high = low.clone();
    low[last] = interval.low();
    high[last] = interval.high();
    return keys.get(last).isAscending() ? new Range(low, high) : new Range(high, low);
  }

  private List<Object> pointsOf(Map<String, Interval> bounds) {
    return IntStream.range(0, keys.size())
        .mapToObj(field -> intervalAt(bounds, field).point())
        .takeWhile(Optional::isPresent)
        .map(Optional::orElseThrow)
        .toList();
  }

  private Interval intervalAt(Map<String, Interval> bounds, int field) {
    return bounds.getOrDefault(keys.get(field).getKey(), Interval.ALL);
  }

  /** Returns how many leading fields have the same one value in every alternative. */
  private int fixedFields() {
    int fixed = keys.size();
    for (Map<String, Interval> bounds : alternatives) {
      List<Object> first = pointsOf(alternatives.get(0));
      List<Object> points = pointsOf(bounds);
      int same = 0;
      while (same < Math.min(fixed, points.size())
          && BsonOrder.compare(first.get(same), points.get(same)) == 0) {
        same++;
      }
      fixed = same;
    }
    return fixed;
  }

  private int directionFor(Document sort) {
    if (sort.isEmpty()) {
      return 0;
    }
    int fixed = fixedFields();
    int field = fixed;
    int way = 0;
    for (Map.Entry<String, Object> term : sort.entrySet()) {
      if (keys.stream().limit(fixed).anyMatch(key -> key.getKey().equals(term.getKey()))) {
        continue;
      }
      if (field == keys.size() || !keys.get(field).getKey().equals(term.getKey())) {
        return 0;
      }
      int sign = ((Number) term.getValue()).intValue();
      int needed = keys.get(field++).isAscending() ? sign : -sign;
      if (way == -needed) {
        return 0;
      }
      way = needed;
    }
    return way == 0 ? 1 : way;
  }

  private List<Map<String, Interval>> alternativesOf(Object filter) {
    List<Map<String, Interval>> all = List.of(Map.of());
    if (!(filter instanceof Document terms)) {
      return all;
    }
    for (Map.Entry<String, Object> term : terms.entrySet()) {
      String name = term.getKey();
      Object condition = Missing.ofNullable(term.getValue());
      if (name.equals("$and") && condition instanceof List<?> parts) {
        for (Object part : parts) {
          all = both(all, alternativesOf(part));
        }
      } else if (name.equals("$or") && condition instanceof List<?> parts && !parts.isEmpty()) {
        all = both(all, parts.stream().flatMap(part -> alternativesOf(part).stream()).toList());
      } else if (keys.stream().anyMatch(key -> key.getKey().equals(name))) {
        for (Map.Entry<String, Object> test : RowMatcher.operatorsOf(condition).entrySet()) {
          List<Interval> allowed = Interval.of(test.getKey(), Missing.ofNullable(test.getValue()));
          all = both(all, allowed.stream().map(interval -> Map.of(name, interval)).toList());
        }
      }
    }
    return all;
  }

  private static List<Map<String, Interval>> both(
      List<Map<String, Interval>> these, List<Map<String, Interval>> those) {
    if (these.size() > 1 && (long) these.size() * those.size() > MAX_ALTERNATIVES) {
      return these;
    }
    List<Map<String, Interval>> both = new ArrayList<>();
    for (Map<String, Interval> one : these) {
      for (Map<String, Interval> other : those) {
        Map<String, Interval> bounds = new HashMap<>(one);
        other.forEach((name, interval) -> bounds.merge(name, interval, Interval::intersect));
        if (bounds.values().stream().noneMatch(Interval::isEmpty)) {
          both.add(bounds);
        }
      }
    }
    return both;
  }
}
