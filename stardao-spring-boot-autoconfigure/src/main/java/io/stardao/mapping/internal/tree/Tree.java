package io.stardao.mapping.internal.tree;

/**
 * Stored values as plain, immutable Java objects: maps, lists, strings, numbers, booleans, {@code
 * Instant}s, {@code UUID}s and the types here.
 */
public final class Tree {
  private Tree() {}

  /** A stored null. */
  public enum Null {
    INSTANCE
  }

  /** An ObjectId, in lower-case hexadecimal digits. */
  public record Oid(String hex) {
    @Override
    public String toString() {
      return hex;
    }
  }

  /** A value that only MongoDB has, as the canonical extended JSON of a document's field "v". */
  public record Bson(String json) {
    /** The name of the field. */
    public static final String FIELD = "v";

    @Override
    public String toString() {
      return json;
    }
  }

  /** Binary data, held as text so that it cannot change and compares by content. */
  public record Bytes(String base64) {
    @Override
    public String toString() {
      return base64;
    }
  }
}
