package io.stardao.dao.internal.write;

import static java.util.Objects.requireNonNull;

import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import io.stardao.model.internal.analysis.RuleSet;
import io.stardao.model.internal.build.DefaultKind;
import io.stardao.update.internal.Change;
import io.stardao.update.internal.Member;
import io.stardao.validation.internal.Checker;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Says which stored values a model's code and constraints must see before a write is made. */
final class ReadRule {
  private ReadRule() {}

  /** Returns the row's rule set. Class-level constraints, if they are checked, see all. */
  static RuleSet rulesOfRow(Shape shape, boolean isChecked, Checker checker) {
    return isChecked && checker.hasRowConstraints(shape) ? RuleSet.ALL : RuleSet.of(shape);
  }

  /** Returns true if the object's own code may refuse or change what these members make of it. */
  static boolean touches(RuleSet rules, Shape shape, List<Member> members) {
    for (Member member : members) {
      Property property = requireNonNull(shape.property(member.key().toString()));
      if (rules.contains(property)
          || (member.change() == Change.Marker.UNSET
              ? rules.noticesAbsence(property)
              : rules.copies(property) && holdsNull(member.change()))) {
        return true;
      }
    }
    return false;
  }

  /** Returns true if code or a constraint must see all of a value that a member merges into. */
  static boolean needsWholeValue(Shape shape, Member member, Checker checker) {
    Property property = requireNonNull(shape.property(member.key().toString()));
    return checker.needsStoredValue(shape, property, member.change())
        || touchesBelow(member.change(), property.type());
  }

  private static boolean touchesBelow(Change change, ValueType type) {
    if (!change.mergesInto(type)) {
      return false;
    }
    List<Member> members = ((Change.Members) change).members();
    return (type.kind() == ValueType.Kind.MODEL
            && touches(RuleSet.of(type.shape()), type.shape(), members))
        || members.stream()
            .anyMatch(each -> touchesBelow(each.change(), requireNonNull(type.member(each.key()))));
  }

  /**
   * Returns the properties that any write must store if the object lacks them, since each load may
   * give them another default. A write without a read is conditional on their being there.
   */
  static List<Property> mustBePresent(Shape shape) {
    RuleSet rules = RuleSet.of(shape);
    List<Property> varying = new ArrayList<>(0);
    for (Property property : shape.properties()) {
      if (rules.mayDefaultAtRandom(property) && !DefaultKind.isKnownNotToVary(shape, property)) {
        varying.add(property);
      }
    }
    return varying;
  }

  private static boolean holdsNull(Change change) {
    if (change instanceof Change.Value finished) {
      Object value = finished.value() instanceof Map<?, ?> map ? map.values() : finished.value();
      return value instanceof Collection<?> elements && elements.stream().anyMatch(Objects::isNull);
    }
    return change instanceof Change.Elements list
        ? list.elements().contains(Change.Marker.UNSET)
        : change instanceof Change.Members whole
            && whole.form() != Change.Form.MERGE
            && whole.members().stream().anyMatch(member -> member.change() == Change.Marker.UNSET);
  }
}
