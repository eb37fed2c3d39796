package io.stardao.model.internal.analysis;

import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import java.util.BitSet;

/**
 * The properties with which a class's code does anything but assign them to their own field, copy
 * them faithfully, check a required one for null, or give one a default that needs no other. It
 * includes the properties that are computed from them. In any doubt it holds every property.
 */
public final class RuleSet {
  private static final ClassValue<RuleSet> CACHE =
      new ClassValue<>() {
        @Override
        protected RuleSet computeValue(Class<?> type) {
          Shape shape = Shape.find(type);
          try {
            return shape == null ? ALL : new RuleSetFinder(shape).find();
          } catch (CannotFollow doubt) {
            return ALL;
          }
        }
      };

  /** The set of a class whose code cannot be followed, or that has a class-level constraint. */
  public static final RuleSet ALL = new RuleSet(true);

  private final boolean all;
  final BitSet members = new BitSet();
  final BitSet checkedForNull = new BitSet();
  final BitSet copied = new BitSet();
  final BitSet defaulted = new BitSet();
  final BitSet defaultComputed = new BitSet();

  RuleSet(boolean all) {
    this.all = all;
  }

  public static RuleSet of(Shape shape) {
    return CACHE.get(shape.rawClass());
  }

  public boolean isEmpty() {
    return !all && members.isEmpty();
  }

  /** Returns true if an object holds exactly the values that it was given. */
  public boolean addsNothing() {
    return isEmpty() && defaulted.isEmpty();
  }

  public boolean contains(Property property) {
    return all || members.get(property.index());
  }

  /** Returns true if the property may build as something else than absent or 0, when absent. */
  public boolean mayDefault(Property property) {
    return contains(property) || defaulted.get(property.index());
  }

  /** Returns true if the property's default may be a random value or a reading of the clock. */
  public boolean mayDefaultAtRandom(Property property) {
    return all || defaultComputed.get(property.index());
  }

  /** Returns true if the class may refuse or replace an absent value of the property. */
  public boolean noticesAbsence(Property property) {
    return mayDefault(property) || checkedForNull.get(property.index());
  }

  /** Returns true if the class copies the property's collection, which may refuse a null in it. */
  public boolean copies(Property property) {
    return all || copied.get(property.index());
  }
}
