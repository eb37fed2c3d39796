package io.stardao.dao.internal;

import org.jspecify.annotations.Nullable;

/** The stores. */
public enum StoreKind {
  MONGODB("mongodb", "_id"),
  DYNAMODB("dynamodb", null),
  MEMORY("memory", null);

  private final String label;
  private final @Nullable String idName;

  StoreKind(String label, @Nullable String idName) {
    this.label = label;
    this.idName = idName;
  }

  String label() {
    return label;
  }

  /** Returns the name that the store gives a one-part key, if it dictates one. */
  @Nullable String idName() {
    return idName;
  }
}
