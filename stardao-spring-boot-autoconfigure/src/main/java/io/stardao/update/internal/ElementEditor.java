package io.stardao.update.internal;

import static java.util.Objects.requireNonNull;

import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataNotFoundException;
import io.stardao.message.internal.MessageKey;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rules by which edits find their elements and keep the keys apart.
 *
 * @param <E> the form of an element: a Java object, or a stored value
 */
public abstract class ElementEditor<E> {
  private final Shape shape;

  /** {@code shape} is that of the elements. */
  protected ElementEditor(Shape shape) {
    this.shape = shape;
  }

  protected abstract @Nullable Object keyOf(E element, Property key);

  protected abstract E patched(E element, ChangeSet changes);

  protected abstract E created(ChangeSet changes);

  /** Returns what the edits, in turn, make of {@code before}. */
  public final List<E> apply(Change.ElementEdits change, List<E> before) {
    List<E> elements = new ArrayList<>(before);
    for (ElementEdit edit : change.edits()) {
      Property key = requireNonNull(shape.property(edit.key()));
      if (edit instanceof ElementEdit.Patch patch) {
        patch(elements, key, patch);
      } else if (edit instanceof ElementEdit.Append append) {
        append(elements, key, append);
      } else {
        elements.removeIf(element -> has(element, key, ((ElementEdit.Removal) edit).value()));
      }
    }
    return elements;
  }

  private void patch(List<E> elements, Property key, ElementEdit.Patch patch) {
    String label = patch.changes().names().of(shape, key);
    int[] found =
        IntStream.range(0, elements.size())
            .filter(i -> has(elements.get(i), key, patch.value()))
            .toArray();
    if (found.length == 0) {
      throw MessageKey.NOT_FOUND.with(name() + " " + patch.value()).as(DataNotFoundException::new);
    }
    if (found.length > 1) {
      throw MessageKey.AMBIGUOUS_ELEMENT.with(name(), label).as(DataConflictException::new);
    }
    E after = patched(elements.get(found[0]), patch.changes());
    // Checked on the result, since a function or the element's constructor may change the key too.
    if (!has(after, key, patch.value())) {
      throw MessageKey.NOT_UPDATABLE.refusal(label);
    }
    elements.set(found[0], after);
  }

  private void append(List<E> elements, Property key, ElementEdit.Append append) {
    String label = append.changes().names().of(shape, key);
    E added = created(append.changes());
    Object value = keyOf(added, key);
    if (value == null) {
      throw MessageKey.REQUIRED.refusal(label);
    }
    if (elements.stream().anyMatch(element -> has(element, key, value))) {
      throw MessageKey.DUPLICATE
          .with(name(), label)
          .as(text -> new DataConflictException(text, List.of(label), null));
    }
    elements.add(added);
  }

  private boolean has(E element, Property key, Object value) {
    return Operations.areSame(keyOf(element, key), value, key.type());
  }

  private String name() {
    return shape.rawClass().getSimpleName();
  }
}
