package io.stardao.dao.internal.tenant;

import io.stardao.exception.InvalidModelException;
import io.stardao.exception.internal.LogText;
import io.stardao.model.internal.Numbers;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Roles;
import io.stardao.model.internal.Scalar;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A model's {@code @TenantId}, checked, and the conversion of a tenant to its type. */
record TenantProperty(Property property, Scalar type) {
  private static final Set<Scalar> TYPES =
      EnumSet.of(
          Scalar.STRING,
          Scalar.UNIQUE_ID,
          Scalar.LONG,
          Scalar.INT,
          Scalar.SHORT,
          Scalar.BYTE,
          Scalar.BIG_INTEGER);

  /** One spelling for each value, so that "007" and "7" are not two names of one tenant. */
  private static final Pattern WHOLE_NUMBER = Pattern.compile("0|-?[1-9][0-9]{0,37}");

  private static final Pattern UUID_TEXT =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  static TenantProperty of(Property property, Roles roles) {
    Scalar type = Scalar.of(property.valueClass());
    if (type == null || !TYPES.contains(type)) {
      throw invalid(
          property,
          "is a " + property.valueClass().getName(),
          "Make it a String, a UUID or a whole number");
    }
    if (property.isOptional()) {
      throw invalid(property, "is optional", "Make it required, since every row has a tenant");
    }
    if (property.hasCustomSerializer()) {
      throw invalid(
          property,
          "has a custom serializer, which could store two tenants alike",
          "Remove the serializer");
    }
    if (Arrays.asList(
            roles.version(),
            roles.createdAt(),
            roles.createdBy(),
            roles.updatedAt(),
            roles.updatedBy())
        .contains(property)) {
      throw invalid(
          property, "is also the version or a stamp", "Give the tenant a property of its own");
    }
    return new TenantProperty(property, type);
  }

  private static InvalidModelException invalid(Property property, String problem, String remedy) {
    return new InvalidModelException(
        property.owner(), "@TenantId property '" + property + "' " + problem, remedy);
  }

  /** Returns {@code tenant} as the property's type, or throws if that would lose anything. */
  Object convert(Object tenant) {
    Object converted = exactly(tenant);
    if (converted == null) {
      throw refuse(
          tenant,
          "is no "
              + (type == Scalar.STRING ? "non-empty " : "")
              + property.valueClass().getSimpleName());
    }
    return converted;
  }

  IllegalStateException refuse(Object tenant, String problem) {
    return new IllegalStateException(
        "The tenant '%s', a %s, cannot be the %s.%s, because it %s. Have the TenantProvider or Tenants.callAs give the value as it is stored"
            .formatted(
                LogText.of(tenant.toString()),
                tenant.getClass().getName(),
                property.owner().getSimpleName(),
                property,
                problem));
  }

  private @Nullable Object exactly(Object tenant) {
    if (property.valueClass().isInstance(tenant)) {
      return "".equals(tenant) ? null : tenant;
    }
    // Any other object's text may be the same for two tenants, as that of an Optional's class is.
    if (!(tenant instanceof String || tenant instanceof UUID || isWhole(tenant))) {
      return null;
    }
    String text = tenant.toString();
    return switch (type) {
      case STRING -> text;
      case UNIQUE_ID -> UUID_TEXT.matcher(text).matches() ? UUID.fromString(text) : null;
      default -> WHOLE_NUMBER.matcher(text).matches() ? inRange(new BigDecimal(text)) : null;
    };
  }

  private static boolean isWhole(Object value) {
    return value instanceof Long
        || value instanceof Integer
        || value instanceof Short
        || value instanceof Byte
        || value instanceof BigInteger;
  }

  private @Nullable Object inRange(BigDecimal number) {
    try {
      return Numbers.convert(number, type);
    } catch (ArithmeticException tooLarge) {
      return null;
    }
  }
}
