package io.stardao.update.internal.json;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.stardao.exception.DataValidationException;
import io.stardao.exception.ValidationError;
import io.stardao.message.internal.Message;
import io.stardao.message.internal.MessageKey;
import io.stardao.message.internal.Refusals;
import io.stardao.model.internal.Affixes;
import io.stardao.model.internal.Delegate;
import io.stardao.model.internal.FieldPath;
import io.stardao.model.internal.Numbers;
import io.stardao.model.internal.OptionalForm;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import io.stardao.update.internal.Change;
import io.stardao.update.internal.Changes;
import io.stardao.update.internal.Member;
import io.stardao.update.internal.Messages;
import io.stardao.update.internal.ReadLimits;
import io.stardao.update.internal.Trust;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Turns one parsed body into changes. */
final class Binder<C> {
  /** Where a value stands, which decides what an object and an empty string mean. */
  enum Position {
    /** Reached through properties only: objects merge, and an empty string may unset. */
    PATCH,
    /** Below a map: objects merge, and an empty string is a value. */
    ENTRY,
    /** Inside a list, or in a create: taken as written. */
    LITERAL;

    Position belowMap() {
      return this == LITERAL ? this : ENTRY;
    }

    Change.Form form() {
      return this == LITERAL ? Change.Form.WHOLE : Change.Form.MERGE;
    }
  }

  private final Bindings<C> bindings;
  private final ReadLimits limits;
  private final C context;
  private final List<ValidationError> errors = new ArrayList<>(0);
  private boolean unreadable;
  private int changes;

  Binder(Bindings<C> bindings, ReadLimits limits, C context) {
    this.bindings = bindings;
    this.limits = limits;
    this.context = context;
  }

  Change.Members bind(JsonObject body, Shape shape, Position position) {
    Change.Members root = model(body, shape, HiddenNames.NONE, position, FieldPath.ROOT, null);
    if (unreadable) {
      throw new DataValidationException(Messages.ordered(errors));
    }
    return root;
  }

  Bindings<C> bindings() {
    return bindings;
  }

  C context() {
    return context;
  }

  boolean keepsEmptyStrings() {
    return limits.keepEmptyStrings();
  }

  private Change.Members model(
      JsonObject json,
      Shape shape,
      HiddenNames hidden,
      Position position,
      FieldPath path,
      @Nullable String typeId) {
    return new ObjectBinder<>(this, shape, position, path, Affixes.NONE).bind(json, hidden, typeId);
  }

  Change value(@Nullable Object json, BoundValue<C> bound, Position position, FieldPath path) {
    if (json == null) {
      return Change.Marker.UNSET;
    }
    if (!bound.isStandard()) {
      return byMapper(json, bound, path, MessageKey.NOT_VALID);
    }
    return switch (bound.type().kind()) {
      case MODEL ->
          json instanceof JsonObject object
              ? model(object, bound.type().shape(), bound.hidden(), position, path, null)
              : otherForm(json, bound, path);
      case MAP ->
          json instanceof JsonObject object
              ? map(object, bound, position, path)
              : refuse(path, MessageKey.NOT_OBJECT);
      case SEQUENCE ->
          json instanceof List<?> list
              ? sequence(list, bound.inner(context), path)
              : refuse(path, MessageKey.NOT_ARRAY);
      case ANY -> untyped(json, position);
      case DELEGATE -> delegate(json, bound, position, path);
      case SCALAR, ENUM, OPAQUE -> leaf(json, bound, path);
    };
  }

  /** A class may be written as an array, or by its own serializer as anything. */
  private Change otherForm(Object json, BoundValue<C> bound, FieldPath path) {
    boolean ownWriter = bound.type().traits().ownWriter();
    Change read =
        json instanceof List || ownWriter
            ? byMapper(json, bound, path, MessageKey.NOT_OBJECT)
            : refuse(path, MessageKey.NOT_OBJECT);
    Shape shape = bound.type().shape();
    List<String> order = ownWriter ? List.of() : bindings.arrayOrderOf(shape);
    if (!(read instanceof Change.Value value && json instanceof List<?> list) || order.isEmpty()) {
      return read;
    }
    if (list.size() > order.size()) {
      return refuse(path, new Message.Literal("must have at most " + order.size() + " elements"));
    }
    // Jackson drops fractions and fills in zeros, so read it again as the object it stands for.
    JsonObject object = new JsonObject();
    list.forEach(element -> object.add(order.get(object.size()), element));
    return new Change.Value(
        value.value(), model(object, shape, bound.hidden(), Position.LITERAL, path, null));
  }

  private Change delegate(Object json, BoundValue<C> bound, Position position, FieldPath path) {
    ValueType type = bound.type();
    Delegate delegate = type.delegate();
    boolean libraryValue =
        delegate.property() == null
            && delegate.type().kind() == ValueType.Kind.ANY
            && !Bindings.isReference(type.rawClass())
            && !JsonNode.class.isAssignableFrom(type.rawClass());
    if (libraryValue && (position == Position.LITERAL || !(json instanceof JsonObject))) {
      return byMapper(json, bound, path, MessageKey.NOT_VALID);
    }
    Change inner = value(json, bound.inner(context), position, path);
    if (!(inner instanceof Change.Value single)) {
      return inner;
    }
    try {
      boolean wrapped =
          Bindings.isReference(type.rawClass()) && type.rawClass().isInstance(single.value());
      return wrapped ? single : new Change.Value(delegate.wrap(single.value()), single.sent());
    } catch (RuntimeException refusal) {
      return refuse(
          path, delegate.property() == null ? MessageKey.NOT_VALID : Refusals.of(refusal));
    }
  }

  private Change map(JsonObject json, BoundValue<C> bound, Position position, FieldPath path) {
    List<Member> members = new ArrayList<>(json.size());
    Set<Object> keys = new HashSet<>();
    boolean textKeys =
        bound.type().key().rawClass().isAssignableFrom(String.class)
            && !bound.slot().hasOwnKeyReader();
    for (int i = 0; i < json.size(); i++) {
      String name = json.name(i);
      if (!bound.hidden().isEmpty() && bound.hidden().hides(name::equals)) {
        refuse(path.at(name), MessageKey.NOT_VALID_KEY);
        continue;
      }
      Object key;
      try {
        key = textKeys ? name : bound.slot().readKey(name, context);
      } catch (RuntimeException badKey) {
        refuse(path.at(name), MessageKey.NOT_VALID_KEY);
        continue;
      }
      Change change =
          textKeys || keys.add(key)
              ? value(json.value(i), bound.inner(context), position.belowMap(), path.at(name))
              : refuse(path.at(name), MessageKey.DUPLICATE_KEY);
      members.add(member(key, name, change, position));
    }
    return new Change.Members(position.form(), members);
  }

  private Change sequence(List<?> json, BoundValue<C> content, FieldPath path) {
    List<Change> elements = new ArrayList<>(json.size());
    for (Object element : json) {
      elements.add(
          element == null && content.type().javaType().isPrimitive()
              ? refuse(path.at(elements.size()), MessageKey.REQUIRED)
              : value(element, content, Position.LITERAL, path.at(elements.size())));
    }
    return new Change.Elements(elements);
  }

  private Change untyped(@Nullable Object json, Position position) {
    if (json instanceof JsonObject object) {
      List<Member> members = new ArrayList<>(object.size());
      for (int i = 0; i < object.size(); i++) {
        members.add(
            member(
                object.name(i),
                object.name(i),
                untyped(object.value(i), position.belowMap()),
                position));
      }
      return new Change.Members(position.form(), members);
    }
    if (json instanceof List<?> list) {
      return new Change.Elements(
          list.stream().map(element -> untyped(element, Position.LITERAL)).toList());
    }
    return Changes.valueOrUnset(json instanceof BigDecimal number ? Numbers.natural(number) : json);
  }

  private Change leaf(Object json, BoundValue<C> bound, FieldPath path) {
    Object value;
    try {
      value = LeafReader.read(json, bound, context);
    } catch (RuntimeException refused) {
      value = null;
    }
    return value == null
        ? refuse(path, LeafReader.expectation(bound.type()))
        : new Change.Value(value);
  }

  private Change byMapper(Object json, BoundValue<C> bound, FieldPath path, Message otherwise) {
    Object value;
    try {
      // A property's optional is taken off; one that is an element stays on.
      value =
          OptionalForm.wrap(
              bound.type().rawClass(), OptionalForm.unwrap(bound.slot().read(json, context)));
    } catch (RuntimeException refused) {
      JsonBinding.TypeId polymorphic = bound.slot().typeId();
      return refuse(
          polymorphic == null
              ? otherwise.at(path.toString())
              : bound.slot().explain(refused).at(path, polymorphic));
    }
    // Jackson drops unknown members and fractions, so read a subtype again now that it is known.
    JsonBinding.TypeId typeId = bound.slot().typeId();
    ValueType subtype = value == null || typeId == null ? null : ValueType.ofInstance(value);
    if (value != null
        && typeId != null
        && subtype != null
        && subtype.kind() == ValueType.Kind.MODEL
        && withoutWrapper(json, typeId) instanceof JsonObject object
        && bindings.readsAsBean(subtype.shape(), context)
        && !subtype.hasObjectIds()) {
      boolean inside =
          typeId.inclusion() == JsonTypeInfo.As.PROPERTY
              || typeId.inclusion() == JsonTypeInfo.As.EXISTING_PROPERTY;
      return new Change.Value(
          value,
          model(
              object,
              subtype.shape(),
              bound.hidden(),
              Position.LITERAL,
              path,
              inside ? typeId.name() : null));
    }
    return Changes.valueOrUnset(value);
  }

  private static @Nullable Object withoutWrapper(Object json, JsonBinding.TypeId typeId) {
    if (json instanceof List<?> pair) {
      return pair.size() == 2 ? pair.get(1) : null;
    }
    return typeId.inclusion() == JsonTypeInfo.As.WRAPPER_OBJECT
            && json instanceof JsonObject wrapper
            && wrapper.size() == 1
        ? wrapper.value(0)
        : json;
  }

  Member member(Object key, String label, Change change, Position position) {
    boolean hasOwnChanges = change instanceof Change.Members nested && !nested.members().isEmpty();
    if (position != Position.LITERAL && !hasOwnChanges && ++changes > limits.maxChanges()) {
      throw MessageKey.BODY_TOO_MANY_CHANGES.with(limits.maxChanges()).refusal("");
    }
    return new Member(key, label, Trust.CLIENT, change);
  }

  Change refuse(FieldPath path, Message message) {
    return refuse(message.at(path.toString()));
  }

  private Change refuse(ValidationError error) {
    unreadable = true;
    if (errors.size() < Messages.MAX_ERRORS) {
      errors.add(error);
    }
    return Change.Marker.UNSET;
  }

  /** Notes an error that is thrown only if something else cannot be read. */
  void report(FieldPath path, Message message) {
    if (errors.size() < Messages.MAX_ERRORS) {
      errors.add(message.at(path.toString()));
    }
  }
}
