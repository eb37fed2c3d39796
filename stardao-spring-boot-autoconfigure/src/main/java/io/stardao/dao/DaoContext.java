package io.stardao.dao;

import static java.util.Objects.requireNonNull;

import io.stardao.tenant.TenantProvider;
import io.stardao.transaction.WriteListener;
import io.stardao.validation.DefaultValidator;
import io.stardao.validation.ModelValidator;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JacksonModule;

/**
 * What a DAO needs beside its store: a clock, the acting user, a validator and settings. Immutable.
 * Pass one to a DAO's constructor, or let the starter hand its own to every DAO bean.
 */
public final class DaoContext {
  private static final int SHORTEST_SAFE_SECRET = 16;
  private static final DaoContext DEFAULTS = builder().build();

  private final Builder values;

  private DaoContext(Builder values) {
    this.values = new Builder(values);
  }

  /** Returns the context of a DAO that is given none. */
  public static DaoContext defaults() {
    return DEFAULTS;
  }

  /** Returns a builder that holds the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns a builder that holds this context's values. */
  public Builder toBuilder() {
    return new Builder(values);
  }

  /** Returns the clock for stamps. */
  public Clock getClock() {
    return values.clock;
  }

  /** Returns the source of the acting user. */
  public AuditorProvider<?> getAuditorProvider() {
    return values.auditorProvider;
  }

  /** Returns the source of the current tenant. */
  public TenantProvider getTenantProvider() {
    return values.tenantProvider;
  }

  /** Returns the validator of untrusted updates, which also gives errors their JSON names. */
  public ModelValidator getValidator() {
    return values.validator;
  }

  /** Returns the Jackson modules that say how to store the application's own types. */
  public List<JacksonModule> getStorageModules() {
    return values.storageModules;
  }

  /** Returns the observer of DAO calls, if there is one. */
  public Optional<DaoObserver> getObserver() {
    return Optional.ofNullable(values.observer);
  }

  /** Returns the listeners that hear a DAO of this model, in the order in which they are called. */
  public List<WriteListener<?>> getWriteListeners(Class<?> modelClass) {
    return values.listeners.stream()
        .filter(each -> each.type().isAssignableFrom(modelClass))
        .<WriteListener<?>>map(TypedListener::listener)
        .distinct()
        .toList();
  }

  /** Returns the largest page that may be asked for. */
  public int getMaxPageLimit() {
    return values.maxPageLimit;
  }

  /** Returns the secret that cursors are encrypted with, if there is one. */
  public Optional<String> getCursorSecret() {
    return Optional.ofNullable(values.cursorSecret);
  }

  /** Returns how long {@link Dao#initTable()} waits. */
  public Duration getTableInitTimeout() {
    return values.tableInitTimeout;
  }

  /**
   * Returns how MongoDB holds UUIDs, or an empty optional to follow the client, else the standard.
   */
  public Optional<UuidEncoding> getUuidEncoding() {
    return Optional.ofNullable(values.uuidEncoding);
  }

  /** Returns what goes before the name of each DynamoDB table. */
  public String getTablePrefix() {
    return values.tablePrefix;
  }

  /** Returns what goes after the name of each DynamoDB table. */
  public String getTableSuffix() {
    return values.tableSuffix;
  }

  /** Returns true if DynamoDB's loads by key and its listings are strongly consistent. */
  public boolean isConsistentReads() {
    return values.consistentReads;
  }

  private record TypedListener(Class<?> type, WriteListener<?> listener) {}

  /** Builds a {@link DaoContext}. */
  public static final class Builder {
    private Clock clock = Clock.systemUTC();
    private AuditorProvider<?> auditorProvider = Optional::empty;
    private TenantProvider tenantProvider = Optional::empty;
    private ModelValidator validator = DefaultValidator.getInstance();
    private List<JacksonModule> storageModules = List.of();
    private @Nullable DaoObserver observer;
    private final List<TypedListener> listeners = new ArrayList<>();
    private int maxPageLimit = 1000;
    private @Nullable String cursorSecret;
    private Duration tableInitTimeout = Duration.ofMinutes(2);
    private @Nullable UuidEncoding uuidEncoding;
    private String tablePrefix = "";
    private String tableSuffix = "";
    private boolean consistentReads = true;

    private Builder() {}

    private Builder(Builder other) {
      clock = other.clock;
      auditorProvider = other.auditorProvider;
      tenantProvider = other.tenantProvider;
      validator = other.validator;
      storageModules = other.storageModules;
      observer = other.observer;
      listeners.addAll(other.listeners);
      maxPageLimit = other.maxPageLimit;
      cursorSecret = other.cursorSecret;
      tableInitTimeout = other.tableInitTimeout;
      uuidEncoding = other.uuidEncoding;
      tablePrefix = other.tablePrefix;
      tableSuffix = other.tableSuffix;
      consistentReads = other.consistentReads;
    }

    /** Sets the clock for stamps. The default is the system's, in UTC. */
    public Builder clock(Clock clock) {
      this.clock = requireNonNull(clock);
      return this;
    }

    /** Sets the source of the acting user. By default nobody is known. */
    public Builder auditorProvider(AuditorProvider<?> auditorProvider) {
      this.auditorProvider = requireNonNull(auditorProvider);
      return this;
    }

    /**
     * Sets the source of the current tenant, for models with a {@code @TenantId}. By default only
     * {@code Tenants} names one.
     */
    public Builder tenantProvider(TenantProvider tenantProvider) {
      this.tenantProvider = requireNonNull(tenantProvider);
      return this;
    }

    /** Sets the validator of untrusted updates. The default is {@link DefaultValidator}'s. */
    public Builder validator(ModelValidator validator) {
      this.validator = requireNonNull(validator);
      return this;
    }

    /**
     * Sets the Jackson modules whose serializers are used in storage. There are none by default.
     */
    public Builder storageModules(JacksonModule... modules) {
      this.storageModules = List.of(modules);
      return this;
    }

    /** Sets the observer of DAO calls. There is none by default. */
    public Builder observer(@Nullable DaoObserver observer) {
      this.observer = observer;
      return this;
    }

    /**
     * Adds a listener for the writes of each DAO whose model is a {@code type}. Listeners are
     * called in the order in which they were added, and one that is added twice is called once.
     */
    public <M> Builder writeListener(Class<M> type, WriteListener<? super M> listener) {
      listeners.add(new TypedListener(requireNonNull(type), requireNonNull(listener)));
      return this;
    }

    /**
     * Sets the largest page that may be asked for, which must be positive. The default is 1,000.
     */
    public Builder maxPageLimit(int maxPageLimit) {
      if (maxPageLimit < 1 || maxPageLimit == Integer.MAX_VALUE) {
        throw new IllegalArgumentException(
            "The maximum page limit must be from 1 to "
                + (Integer.MAX_VALUE - 1)
                + ", but is "
                + maxPageLimit);
      }
      this.maxPageLimit = maxPageLimit;
      return this;
    }

    /**
     * Sets the secret that cursors are encrypted and authenticated with: 32 random characters or
     * more, the same on every instance. A cursor that was made with another secret, or with none,
     * is then refused. With null, the default, a client can read the key and the sort values in a
     * cursor.
     */
    public Builder cursorSecret(@Nullable String cursorSecret) {
      if (cursorSecret != null && cursorSecret.isBlank()) {
        throw new IllegalArgumentException(
            "The cursor secret is blank. Set it to 32 random characters or more, or leave it out");
      }
      if (cursorSecret != null && cursorSecret.length() < SHORTEST_SAFE_SECRET) {
        System.getLogger(DaoContext.class.getName())
            .log(
                System.Logger.Level.WARNING,
                "The cursor secret is short enough to be guessed. Use 32 random characters or more");
      }
      this.cursorSecret = cursorSecret;
      return this;
    }

    /** Sets how long table set-up waits, which must be positive. The default is two minutes. */
    public Builder tableInitTimeout(Duration tableInitTimeout) {
      if (tableInitTimeout.isNegative() || tableInitTimeout.isZero()) {
        throw new IllegalArgumentException(
            "The table set-up time-out must be positive, but is " + tableInitTimeout);
      }
      this.tableInitTimeout = tableInitTimeout;
      return this;
    }

    /** Sets how MongoDB holds UUIDs. Null, the default, follows the client, else the standard. */
    public Builder uuidEncoding(@Nullable UuidEncoding uuidEncoding) {
      this.uuidEncoding = uuidEncoding;
      return this;
    }

    /** Sets what goes before the name of each DynamoDB table. */
    public Builder tablePrefix(String tablePrefix) {
      this.tablePrefix = requireNonNull(tablePrefix);
      return this;
    }

    /** Sets what goes after the name of each DynamoDB table. */
    public Builder tableSuffix(String tableSuffix) {
      this.tableSuffix = requireNonNull(tableSuffix);
      return this;
    }

    /**
     * Sets whether DynamoDB's loads by key and its listings are strongly consistent, as they are by
     * default.
     */
    public Builder consistentReads(boolean consistentReads) {
      this.consistentReads = consistentReads;
      return this;
    }

    /** Returns the context. */
    public DaoContext build() {
      return new DaoContext(this);
    }
  }
}
