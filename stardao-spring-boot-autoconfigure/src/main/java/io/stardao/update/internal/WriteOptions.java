package io.stardao.update.internal;

import io.stardao.model.internal.Property;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The conditions of an update, and whether it stamps the row.
 *
 * @param conditions what must hold of the row, all of it
 * @param stamped false if the time and user of the last change stay as they are
 */
public record WriteOptions(List<Condition> conditions, boolean stamped) {
  public static final WriteOptions NONE = new WriteOptions(List.of(), true);

  /** The property equals {@code value}, or is absent if that is null. */
  public record Condition(String property, @Nullable Object value) {}

  public WriteOptions onlyIf(Property property, @Nullable Object value) {
    if (value != null && !property.type().isSingleValue()) {
      throw new IllegalArgumentException(
          "onlyIf compares single values, which '%s' is not. Use a version, through Dao.modify"
              .formatted(property));
    }
    return with(List.of(new Condition(property.name(), value)), stamped);
  }

  public WriteOptions unstamped() {
    return new WriteOptions(conditions, false);
  }

  WriteOptions with(List<Condition> more, boolean nowStamped) {
    return new WriteOptions(
        Stream.concat(conditions.stream(), more.stream()).distinct().toList(), nowStamped);
  }
}
