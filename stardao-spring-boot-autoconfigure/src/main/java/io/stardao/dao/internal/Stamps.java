package io.stardao.dao.internal;

import io.stardao.annotation.Version;
import io.stardao.dao.internal.tenant.Tenancy;
import io.stardao.exception.InvalidModelException;
import io.stardao.model.internal.PeerMapper;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Roles;
import io.stardao.model.internal.TimeStamps;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** Fills in the audit properties, the first version and the tenant. */
public final class Stamps {

  private final Roles roles;
  private final Tenancy tenancy;
  private final Clock clock;

  private final @Nullable PeerMapper peer;
  private final @Nullable Object firstVersion;
  private final boolean randomStart;

  Stamps(Roles roles, @Nullable PeerMapper peer, Clock clock, Tenancy tenancy) {
    this.tenancy = tenancy;
    this.roles = roles;
    this.peer = peer;
    Property version = roles.version();
    this.firstVersion =
        version == null ? null : numberFor(version, peer == null ? 1 : peer.firstVersion(version));
    Version declared = version == null ? null : version.declarations().find(Version.class);
    this.randomStart = declared != null && declared.randomStart();
    if (version != null && randomStart && version.valueClass() != Long.class) {
      throw new InvalidModelException(
          version.owner(),
          "'" + version + "' has a random start, but is no long",
          "Make it a long");
    }
    this.clock = clock;
    checkTime(roles.createdAt());
    checkTime(roles.updatedAt());
  }

  /** Below 2^52, it has room to rise and stays exact in JavaScript. */
  private @Nullable Object firstVersion() {
    return randomStart ? (Object) ThreadLocalRandom.current().nextLong(1, 1L << 52) : firstVersion;
  }

  private static void checkTime(@Nullable Property property) {
    if (property != null && !TimeStamps.canHold(property.valueClass())) {
      throw new InvalidModelException(
          property.owner(),
          "time stamp '" + property + "' is a " + property.valueClass().getName(),
          "Make it an Instant, OffsetDateTime, ZonedDateTime, LocalDateTime, LocalDate, Date or long");
    }
  }

  boolean namesUsers() {
    return roles.createdBy() != null || roles.updatedBy() != null;
  }

  /** Gives a new row its first version, and stamps it where it holds no value yet. */
  public void fill(@Nullable Object[] values, Stamp stamp) {
    tenancy.fill(values, true);
    if (roles.version() != null) {
      values[roles.version().index()] = firstVersion();
    }
    // To the other mappers a create is the first change.
    if (peer != null) {
      fillTime(values, roles.updatedAt(), stamp);
      fillUser(values, roles.updatedBy(), stamp);
    }
    fillTime(values, roles.createdAt(), stamp);
    fillUser(values, roles.createdBy(), stamp);
    fillRequired(values, stamp);
  }

  /** Stamps a row that comes from elsewhere only where it could not be stored otherwise. */
  public void fillRequired(@Nullable Object[] values, Stamp stamp) {
    tenancy.fill(values, false);
    fillTime(values, required(roles.createdAt()), stamp);
    fillUser(values, required(roles.createdBy()), stamp);
    fillTime(values, required(roles.updatedAt()), stamp);
    fillUser(values, required(roles.updatedBy()), stamp);
    Property version = roles.version();
    if (version != null && values[version.index()] == null) {
      values[version.index()] = firstVersion();
    }
  }

  /** Returns the stamps of an update. With no user, the last known one stays. */
  public Map<Property, Object> ofUpdate(Stamp stamp) {
    Map<Property, Object> stamps = new LinkedHashMap<>(4);
    if (roles.updatedAt() != null) {
      stamps.put(roles.updatedAt(), time(roles.updatedAt(), stamp.at()));
    }
    if (roles.updatedBy() != null && stamp.by() != null) {
      stamps.put(roles.updatedBy(), user(roles.updatedBy(), stamp.by()));
    }
    return stamps;
  }

  public static Object one(Property version) {
    return numberFor(version, 1);
  }

  private static Object numberFor(Property version, long number) {
    return version.valueClass() == Long.class ? (Object) number : (Object) Math.toIntExact(number);
  }

  private static @Nullable Property required(@Nullable Property property) {
    return property == null || property.isOptional() ? null : property;
  }

  private void fillTime(@Nullable Object[] values, @Nullable Property property, Stamp stamp) {
    if (property != null && property.isUnset(values[property.index()])) {
      values[property.index()] = time(property, stamp.at());
    }
  }

  private static void fillUser(
      @Nullable Object[] values, @Nullable Property property, Stamp stamp) {
    if (property != null && stamp.by() != null && property.isUnset(values[property.index()])) {
      values[property.index()] = user(property, stamp.by());
    }
  }

  private Object time(Property property, Instant at) {
    ZoneId zone = peer == null ? null : peer.zone();
    return TimeStamps.of(
        property.valueClass(),
        at.truncatedTo(ChronoUnit.MILLIS).atZone(zone != null ? zone : clock.getZone()));
  }

  private static Object user(Property property, Object by) {
    if (!property.valueClass().isInstance(by)) {
      throw new IllegalStateException(
          property.owner().getName()
              + "."
              + property
              + " is a "
              + property.valueClass().getName()
              + ", but the acting user is a "
              + by.getClass().getName()
              + ". Give this DAO an AuditorProvider of its type");
    }
    return by;
  }
}
