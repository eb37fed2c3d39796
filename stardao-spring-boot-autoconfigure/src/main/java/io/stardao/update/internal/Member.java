package io.stardao.update.internal;

/**
 * A change to one property of a model or one entry of a map.
 *
 * @param key the property name, or the map key in its Java type
 * @param label what errors call it: the JSON name, or the key as it was sent
 * @param trust where the change came from
 * @param change what happens to it
 */
public record Member(Object key, String label, Trust trust, Change change) {
  public Member with(Change other) {
    return new Member(key, label, trust, other);
  }
}
