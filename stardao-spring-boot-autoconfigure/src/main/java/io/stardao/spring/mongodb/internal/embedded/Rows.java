package io.stardao.spring.mongodb.internal.embedded;

import de.bwaldvogel.mongo.bson.Document;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where one collection's rows are kept, each at a position that never changes. */
interface Rows {

  /** Returns the position for a new row with this id. */
  Object positionFor(Object id);

  @Nullable Document get(Object position);

  void put(Object position, Document row);

  void remove(Object position);

  int size();

  /** Returns the position after this one, or the first after null; null at the end. */
  @Nullable Object next(@Nullable Object position, boolean backwards);

  /** Returns the positions lazily, so that the rows may change meanwhile. */
  default Stream<Object> positions(boolean backwards) {
    return Stream.iterate(next(null, backwards), Objects::nonNull, last -> next(last, backwards));
  }

  void renameTo(String namespace);

  void drop();
}
