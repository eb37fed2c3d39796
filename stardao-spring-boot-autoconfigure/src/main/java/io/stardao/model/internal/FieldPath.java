package io.stardao.model.internal;

import org.jspecify.annotations.Nullable;

/**
 * The place of a value as errors show it: {@code address.zip}, {@code tags[2]}, {@code
 * settings[theme]}. An instance becomes text only when asked, so a good body builds no text.
 */
public final class FieldPath {
  public static final FieldPath ROOT = new FieldPath(null, "", false);

  private final @Nullable FieldPath parent;
  private final Object segment;
  private final boolean element;

  private FieldPath(@Nullable FieldPath parent, Object segment, boolean element) {
    this.parent = parent;
    this.segment = segment;
    this.element = element;
  }

  /** An empty name stands for a value whose members JSON has among its parent's. */
  public static String property(String parent, String name) {
    return parent.isEmpty() || name.isEmpty() ? parent + name : parent + "." + name;
  }

  public static String element(String parent, Object indexOrKey) {
    return parent + "[" + indexOrKey + "]";
  }

  /** Returns the path of a property if {@code parentType} is a model, else that of a map entry. */
  public static String member(String parent, ValueType parentType, String name) {
    return parentType.structure().kind() == ValueType.Kind.MODEL
        ? property(parent, name)
        : element(parent, name);
  }

  public FieldPath dot(String name) {
    return new FieldPath(this, name, false);
  }

  public FieldPath at(Object indexOrKey) {
    // The extra members of an object are written as its properties are.
    return new FieldPath(this, indexOrKey, parent == null || element || !segment.equals(""));
  }

  @Override
  public String toString() {
    if (parent == null) {
      return "";
    }
    return element
        ? element(parent.toString(), segment)
        : property(parent.toString(), segment.toString());
  }
}
