package io.stardao.dao.internal.store;

import io.stardao.model.internal.Property;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A way to find rows by one property's value.
 *
 * @param kind what declares it
 * @param property the property whose value is asked for
 * @param sortBy what orders the rows, or null; never set for {@code UNIQUE}
 * @param within the scope of a {@code UNIQUE} one, or null
 * @param name the name that {@code @Indexed} gives, or null if the store chooses
 */
public record DeclaredIndex(
    Kind kind,
    Property property,
    @Nullable Property sortBy,
    @Nullable Property within,
    @Nullable String name) {

  /** What declares an index. */
  public enum Kind {
    INDEXED,
    UNIQUE,
    /** The {@code @Id} of a two-part key, sorted by the {@code @SortKey}. */
    KEY
  }

  /** Returns the properties that a look-up gives a value for: the property, then its scope. */
  public List<Property> matched() {
    return within == null ? List.of(property) : List.of(property, within);
  }

  /** Returns {@link #matched()}, then the sort property. */
  public List<Property> properties() {
    return sortBy == null ? matched() : List.of(property, sortBy);
  }
}
