package io.stardao.update;

import io.stardao.model.FieldRef;
import io.stardao.model.internal.JsonNames;
import io.stardao.model.internal.ListElements;
import io.stardao.model.internal.Partials;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.update.internal.Change;
import io.stardao.update.internal.ChangeSet;
import io.stardao.update.internal.ElementEdit;
import io.stardao.update.internal.Member;
import io.stardao.update.internal.Trust;
import io.stardao.update.internal.WriteOptions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes a row's changes from an edit of one element, and checks what the compiler cannot. */
final class ElementUpdates {
  private ElementUpdates() {}

  static ChangeSet of(FieldRef<?, ?> field, FieldRef<?, ?> key, ElementEdit edit) {
    Shape row = Shape.of(field.getPartialClass());
    Property list = ChangeSet.propertyOf(row, field);
    Shape element =
        ListElements.shapeIn(list.type())
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        field
                            + " is not a List or Set of objects of one class. For single values use addTo and removeFrom, and otherwise Dao.modify"));
    requireStandsFor(Shape.of(key.getPartialClass()), element, field);
    edit.body().ifPresent(body -> requireStandsFor(body.shape(), element, field));
    if (!ChangeSet.propertyOf(element, key).type().isSingleValue()) {
      throw new IllegalArgumentException(
          key
              + " cannot be the key of an element, since it is not a single value. Choose a property such as an id");
    }
    JsonNames names = edit.body().map(ChangeSet::names).orElse(JsonNames.DECLARED);
    // The list's own constraints always hold, and the edit's body carries its own trust.
    Member member =
        new Member(
            list.name(),
            names.of(row, list),
            Trust.TRUSTED,
            new Change.ElementEdits(List.of(edit)));
    boolean stamped = edit.body().map(body -> body.options().stamped()).orElse(true);
    return new ChangeSet(row, new Change.Members(Change.Form.MERGE, List.of(member)), names)
        .on(new WriteOptions(List.of(), stamped));
  }

  static Object requireValue(FieldRef<?, ?> key, @Nullable Object value) {
    if (value == null) {
      throw new IllegalArgumentException("The value for the key " + key + " is null");
    }
    return value;
  }

  /** A hand-written partial names no model, so its properties must be the element's. */
  private static void requireStandsFor(Shape partial, Shape element, FieldRef<?, ?> field) {
    Class<?> model = Partials.modelOf(partial.rawClass(), List.of());
    boolean fits =
        model == element.rawClass()
            || (model == partial.rawClass()
                && partial.properties().stream().allMatch(property -> isIn(element, property)));
    if (!fits) {
      throw new IllegalArgumentException(
          "%s holds elements of %s, which %s is no partial of. Put @AutoPartial on the element's class, and use that partial"
              .formatted(
                  field, element.rawClass().getSimpleName(), partial.rawClass().getSimpleName()));
    }
  }

  private static boolean isIn(Shape element, Property property) {
    Property own = element.property(property.name());
    return own != null
        && own.valueClass() == property.valueClass()
        && own.type().javaType().getBindings().equals(property.type().javaType().getBindings());
  }
}
