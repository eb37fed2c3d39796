package io.stardao.dao.internal.write;

import static java.util.Objects.requireNonNull;

import io.stardao.dao.internal.Schema;
import io.stardao.exception.DataMappingException;
import io.stardao.exception.DataValidationException;
import io.stardao.mapping.internal.codec.Codec;
import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.analysis.RuleSet;
import io.stardao.update.internal.Change;
import io.stardao.update.internal.ChangeSet;
import io.stardao.update.internal.Changes;
import io.stardao.update.internal.ElementEditor;
import io.stardao.update.internal.Member;
import io.stardao.update.internal.Messages;
import io.stardao.validation.internal.ServerProperties;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Edits the stored elements of a list. Only the element that an edit names is built and written
 * anew, so the others keep their stored form, even if they do not load.
 */
final class ElementPlanner<V> extends ElementEditor<V> {
  private final Schema schema;
  private final RowPosition<V> owner;
  private final Member member;
  private final Property property;
  private final RowPosition<V> list;
  private final Codec codec;

  /** {@code member} holds the edits of a list in the object at {@code owner}, which was read. */
  ElementPlanner(Schema schema, RowPosition<V> owner, Member member) {
    super(owner.member(member).type().content().shape());
    this.schema = schema;
    this.owner = owner;
    this.member = member;
    this.property = requireNonNull(owner.type().shape().property(member.key().toString()));
    this.list = owner.member(member);
    Codec elementCodec = list.codec().elementCodec();
    if (elementCodec == null || !elementCodec.isAddressable()) {
      throw new IllegalArgumentException(
          "The elements of '"
              + property
              + "' cannot be edited one by one, since a serializer of their own decides their stored form. Use modify");
    }
    this.codec = elementCodec;
  }

  /** Returns the edit of the list, or nothing if that stays as it is. */
  Optional<Edit<V>> plan() {
    Change.ElementEdits edits = (Change.ElementEdits) member.change();
    List<V> before = storedElements();
    List<V> after = apply(edits, before);
    if (after.equals(before)) {
      return Optional.empty();
    }
    V result = list.format().array(after);
    if (schema.checker().constrainsResult(owner.type().shape(), property, edits)) {
      checkList(edits, result);
    }
    return Optional.of(new Edit.Put<>(list, result, true));
  }

  private List<V> storedElements() {
    V stored =
        list.isAbsent()
            ? list.encodeChecked(Changes.valueOrUnset(list.mergeBase()))
            : list.stored();
    List<V> elements = stored == null ? List.of() : list.format().elements(stored);
    if (elements == null) {
      throw loadFailure(new CodecException("is not stored as a list"));
    }
    return elements;
  }

  private void checkList(Change.ElementEdits edits, V result) {
    Object after;
    try {
      after = requireNonNull(list.format().decode(list.codec(), result));
    } catch (RuntimeException damaged) {
      // A list that does not load can be mended, but must not grow unchecked.
      if (edits.mayAdd()) {
        throw loadFailure(CodecException.of(damaged));
      }
      return;
    }
    Messages.refuse(
        schema.checker().checkResult(owner.type().shape(), member, list.storedValue(), after));
  }

  private DataMappingException loadFailure(CodecException why) {
    return why.in(owner.type().shape(), property).toLoadFailure(schema.modelClass());
  }

  @Override
  protected @Nullable Object keyOf(V element, Property key) {
    RowPosition<V> place = list.element(codec, element, list.names());
    Object loaded = place.storedValue();
    return loaded != null ? key.get(loaded) : place.property(key).storedValue();
  }

  @Override
  protected V patched(V element, ChangeSet body) {
    RowPosition<V> place = list.element(codec, element, body.names());
    // The list as a whole is the write's condition, so what this collects is not needed.
    PathChanges<V> inside = new PathChanges<>(true);
    body.options().conditions().forEach(new Conditions<>(schema, place, inside)::add);
    OperationPlanner<V> operations =
        new OperationPlanner<>(schema, RuleSet.of(place.type().shape()), place, inside);
    List<Member> plain = operations.plainChanges(body.root().members());
    Object loaded = place.storedValue();
    if (loaded != null && body.isChecked()) {
      Change merge = new Change.Members(Change.Form.MERGE, plain);
      checkWhole(
          body.with((Change.Members) Changes.onto(loaded, merge, place.type(), body.names())),
          false);
    }
    List<Edit<V>> edits =
        new EditPlanner<>(schema, inside, row -> {})
            .editsOf(plain, operations.elementEdits(body.root().members()), place);
    return new Edit.Merge<>(place, edits).result();
  }

  @Override
  protected V created(ChangeSet body) {
    try {
      checkWhole(body, true);
      return requireNonNull(list.element(codec, null, body.names()).encodeChecked(body.root()));
    } catch (DataValidationException refused) {
      Shape shape = list.type().content().shape();
      throw shape.marksPermissions()
          ? new ServerProperties(shape, body.names()).explain(refused)
          : refused;
    }
  }

  private void checkWhole(ChangeSet element, boolean isNew) {
    Messages.refuse(schema.checker().checkElement(element, list.type().content().shape(), isNew));
  }
}
