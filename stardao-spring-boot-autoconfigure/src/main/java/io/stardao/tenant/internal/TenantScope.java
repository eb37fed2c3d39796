package io.stardao.tenant.internal;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a thread knows about its tenant while a piece of code runs.
 *
 * @param tenant the tenant as it was given, for {@code GIVEN} and {@code PROVIDED}
 * @param asker the DAO's part that asked its provider, for {@code PROVIDED}
 */
public record TenantScope(Kind kind, @Nullable Object tenant, @Nullable Object asker) {
  public static final TenantScope NONE = new TenantScope(Kind.NONE, null, null);
  public static final TenantScope ACROSS = new TenantScope(Kind.ACROSS, null, null);
  public static final TenantScope ASKING = new TenantScope(Kind.ASKING, null, null);

  private static final ThreadLocal<@Nullable TenantScope> CURRENT = new ThreadLocal<>();

  /** Where the tenant comes from. */
  public enum Kind {
    /** Nothing is set, so a DAO asks its provider. */
    NONE,
    /** Code has named the tenant, for every DAO. */
    GIVEN,
    /** Code has lifted the scope. */
    ACROSS,
    /** A provider is being asked. */
    ASKING,
    /** A provider has answered. That holds for one DAO, since another may have its own provider. */
    PROVIDED
  }

  public static TenantScope of(@Nullable Object tenant) {
    if (tenant == null || "".equals(tenant)) {
      throw new IllegalArgumentException(
          "The tenant is "
              + (tenant == null ? "null" : "empty")
              + ". Name one, or use Tenants.callAcross to work on the rows of every tenant");
    }
    return new TenantScope(Kind.GIVEN, tenant, null);
  }

  public static TenantScope current() {
    TenantScope scope = CURRENT.get();
    return scope == null ? NONE : scope;
  }

  /** Runs {@code code} in this scope, and leaves the thread as it was. */
  public <T extends @Nullable Object> T call(Supplier<T> code) {
    TenantScope outer = CURRENT.get();
    CURRENT.set(this);
    try {
      return code.get();
    } finally {
      // Null keeps the thread's slot, which is cheaper than removing it and holds nothing.
      CURRENT.set(outer);
    }
  }

  public void run(Runnable code) {
    call(
        () -> {
          code.run();
          return true;
        });
  }
}
