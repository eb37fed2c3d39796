package io.stardao.dao.internal.write;

import io.stardao.exception.InvalidModelException;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.update.internal.Change;
import io.stardao.update.internal.Member;
import io.stardao.update.internal.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Reports the values that a model's code changes, but that must be stored as they were given. */
final class UnsteadyValues {
  private static final String REMEDY =
      "Move that code out of the model, to map on the Create and the Update";

  private static final ClassValue<Set<String>> REPORTED =
      new ClassValue<>() {
        @Override
        protected Set<String> computeValue(Class<?> model) {
          return ConcurrentHashMap.newKeySet();
        }
      };

  private UnsteadyValues() {}

  static void report(Shape shape, Property property) {
    logOnce(
        shape,
        property,
        "changes '%s' again each time that it is built, as a setter that hashes does. So the value"
            + " is stored as it was given, and every load changes it");
  }

  static void reportKey(Shape shape, Property key) {
    logOnce(
        shape,
        key,
        "changes its key '%s'. A key is stored as it was given, so a load by the key that the"
            + " object shows will not find the row");
  }

  private static void logOnce(Shape shape, Property property, String problem) {
    if (REPORTED.get(shape.rawClass()).add(property.name())) {
      System.getLogger(UnsteadyValues.class.getName())
          .log(
              System.Logger.Level.ERROR,
              "The code of %s %s. %s."
                  .formatted(
                      shape.rawClass().getName(), problem.replace("%s", property.name()), REMEDY));
    }
  }

  /** Returns the secrets among {@code sent} that reach the model's code as a client typed them. */
  static List<Property> secretsAsTyped(ObjectChange<?> change, List<Member> sent) {
    List<Property> secrets = new ArrayList<>(0);
    for (Member member : sent) {
      Property property = change.shape().property(member.key().toString());
      if (property != null
          && member.trust().isFromJson()
          && property.isWriteOnly()
          && change.isSet(property)
          && !(member.change() instanceof Change.Marker)
          && (member.change().mergesInto(property.type())
              || change.isSame(
                  property,
                  change.given(property),
                  Values.build(member.change(), property.type())))) {
        secrets.add(property);
      }
    }
    return secrets;
  }

  static InvalidModelException refusal(Shape shape, Property secret) {
    return new InvalidModelException(
        shape.rawClass(),
        "its code changes the secret '%s' again each time that it is built, so the secret would be stored as the client typed it"
            .formatted(secret),
        REMEDY);
  }
}
