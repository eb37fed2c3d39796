package io.stardao.update;

import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import io.stardao.update.internal.Change;
import io.stardao.update.internal.Member;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Answers questions about a dotted path of property names and map keys. */
final class FieldPaths {
  private static final int MAX_WARNINGS = 100;

  private static final ClassValue<Set<String>> WARNED =
      new ClassValue<>() {
        @Override
        protected Set<String> computeValue(Class<?> partial) {
          return ConcurrentHashMap.newKeySet();
        }
      };

  private FieldPaths() {}

  static boolean isTouched(Change change, ValueType type, String path) {
    if (!change.mergesInto(type)) {
      return true;
    }
    // A map key may hold dots itself, so compare prefixes instead of splitting the path.
    for (Member member : ((Change.Members) change).members()) {
      String name = member.key().toString();
      if (path.equals(name)) {
        return true;
      }
      ValueType memberType = type.member(member.key());
      // An object's extra members are named as its properties are.
      boolean lifted = type.structure().kind() == ValueType.Kind.MODEL && member.label().isEmpty();
      if (memberType != null
          && ((lifted
                  && member.change().mergesInto(memberType)
                  && isTouched(member.change(), memberType, path))
              || (path.startsWith(name + ".")
                  && isTouched(member.change(), memberType, path.substring(name.length() + 1))))) {
        return true;
      }
    }
    return false;
  }

  /**
   * A misspelt path is never touched, so the access check that asks about it lets everyone pass.
   */
  static void warnIfUnknown(Shape partial, String path) {
    Set<String> warned = WARNED.get(partial.rawClass());
    if (!exists(ValueType.of(partial), path) && warned.size() < MAX_WARNINGS && warned.add(path)) {
      System.getLogger("io.stardao.update.Update")
          .log(
              System.Logger.Level.WARNING,
              "isUpdateField(\"%s\") names no property of %s, so an access check on it never applies. It takes Java's names, %s; touches(...) has the compiler check them"
                  .formatted(
                      path.replaceAll("\\p{Cntrl}|(?<=.{200}).+", "?"),
                      partial.rawClass().getName(),
                      partial.properties()));
    }
  }

  private static boolean exists(ValueType declared, String path) {
    ValueType type = declared.structure();
    if (type.kind() != ValueType.Kind.MODEL || type.shape().extras() != null) {
      return !type.isSingleValue();
    }
    int dot = path.indexOf('.');
    Property property = type.shape().property(dot < 0 ? path : path.substring(0, dot));
    return property != null && (dot < 0 || exists(property.type(), path.substring(dot + 1)));
  }
}
