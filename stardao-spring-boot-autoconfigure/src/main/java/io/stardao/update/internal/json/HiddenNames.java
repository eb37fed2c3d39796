package io.stardao.update.internal.json;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import io.stardao.model.internal.Declarations;
import io.stardao.model.internal.Partials;
import io.stardao.model.internal.Property;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The members that a property's own annotations keep out of the objects that it holds.
 *
 * @param only the names that remain, or null for all but the {@code ignored}
 */
record HiddenNames(List<String> ignored, @Nullable List<String> only) {
  static final HiddenNames NONE = new HiddenNames(List.of(), null);

  static HiddenNames of(Property property) {
    Declarations declared = Partials.original(property).declarations();
    JsonIgnoreProperties ignored = declared.find(JsonIgnoreProperties.class);
    JsonIncludeProperties only = declared.find(JsonIncludeProperties.class);
    return new HiddenNames(
        ignored == null || ignored.allowSetters() ? List.of() : List.of(ignored.value()),
        only == null ? null : List.of(only.value()));
  }

  boolean isEmpty() {
    return only == null && ignored.isEmpty();
  }

  /** {@code isItsName} tells the names of one member, which may have aliases. */
  boolean hides(Predicate<String> isItsName) {
    return ignored.stream().anyMatch(isItsName)
        || (only != null && only.stream().noneMatch(isItsName));
  }
}
