package io.stardao.update.internal;

import io.stardao.model.internal.Containers;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.ValueType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Edits the elements of a list that is in memory. It checks no constraints or conditions. */
final class ObjectEditor extends ElementEditor<Change> {
  private final ValueType element;

  private ObjectEditor(ValueType element) {
    super(element.shape());
    this.element = element;
  }

  /** Returns what the edits make of a list of {@code type}, or of none. */
  static @Nullable Object edit(Change.ElementEdits edits, @Nullable Object list, ValueType type) {
    List<Change> before =
        list == null
            ? List.of()
            : Containers.elementsOf(list).stream().map(Changes::valueOrUnset).toList();
    List<Change> after = new ObjectEditor(type.content()).apply(edits, before);
    return list == null && after.isEmpty() ? null : Values.build(new Change.Elements(after), type);
  }

  @Override
  protected @Nullable Object keyOf(Change instance, Property key) {
    return instance instanceof Change.Value value ? key.get(value.value()) : null;
  }

  @Override
  protected Change patched(Change instance, ChangeSet changes) {
    return built(
        Changes.then(instance, Trust.CODE, changes.mapped().root(), element, changes.names()));
  }

  @Override
  protected Change created(ChangeSet changes) {
    return built(changes.mapped().root());
  }

  private Change built(Change whole) {
    return Changes.valueOrUnset(Values.build(whole, element));
  }
}
