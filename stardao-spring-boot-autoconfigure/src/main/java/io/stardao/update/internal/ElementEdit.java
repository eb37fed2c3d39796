package io.stardao.update.internal;

import java.util.Optional;
import java.util.function.UnaryOperator;

/** One edit of a list of objects, whose elements are told apart by a key property. */
public sealed interface ElementEdit {
  /** Returns the name of the key property. */
  String key();

  /** Returns the changes to the element, by the property names of its partial. */
  Optional<ChangeSet> body();

  /** Returns this edit with what {@code function} makes of its changes. */
  ElementEdit withBody(UnaryOperator<ChangeSet> function);

  /** Changes the one element whose key has {@code value}. */
  record Patch(String key, Object value, ChangeSet changes) implements ElementEdit {
    @Override
    public Optional<ChangeSet> body() {
      return Optional.of(changes);
    }

    @Override
    public Patch withBody(UnaryOperator<ChangeSet> function) {
      return new Patch(key, value, function.apply(changes));
    }
  }

  /** Removes each element whose key has {@code value}. */
  record Removal(String key, Object value) implements ElementEdit {
    @Override
    public Optional<ChangeSet> body() {
      return Optional.empty();
    }

    @Override
    public Removal withBody(UnaryOperator<ChangeSet> function) {
      return this;
    }
  }

  /** Adds an element at the end, unless its key is taken. */
  record Append(String key, ChangeSet changes) implements ElementEdit {
    @Override
    public Optional<ChangeSet> body() {
      return Optional.of(changes);
    }

    @Override
    public Append withBody(UnaryOperator<ChangeSet> function) {
      return new Append(key, function.apply(changes));
    }
  }
}
