package io.stardao.dao.internal.store;

import io.stardao.model.internal.Property;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A way to find rows by one property's value.
 *
 * @param kind what declares it
 * @param property the property whose value is asked for
 * @param sortBy what orders the rows, or null; never set for {@code UNIQUE}
 * @param within the properties that a look-up also gives a value for; at most one if it is {@code
 *     UNIQUE}
 * @param name the name that {@code @Indexed} gives, or null if the store chooses
 */
public record DeclaredIndex(
    Kind kind,
    Property property,
    @Nullable Property sortBy,
    List<Property> within,
    @Nullable String name) {

  /** What declares an index. */
  public enum Kind {
    INDEXED,
    UNIQUE,
    /** The {@code @Id} of a two-part key, sorted by the {@code @SortKey}. */
    KEY
  }

  /** Returns the scope of a unique value, or null. */
  public @Nullable Property scope() {
    return kind == Kind.UNIQUE && !within.isEmpty() ? within.get(0) : null;
  }

  /** Returns the properties that a look-up gives a value for: the property, then those within. */
  public List<Property> matched() {
    return Stream.concat(Stream.of(property), within.stream()).toList();
  }

  /**
   * Returns all of its properties in the order of its key: those within, then its own, then the
   * sort property.
   */
  public List<Property> properties() {
    return kind == Kind.UNIQUE
        ? matched()
        : Stream.of(within.stream(), Stream.of(property), Stream.ofNullable(sortBy))
            .flatMap(part -> part)
            .toList();
  }
}
