package io.stardao.tenant;

import io.stardao.tenant.internal.TenantScope;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Sets the tenant for a piece of code, such as a job or a test.
 *
 * <pre>{@code
 * Tenants.runAs("acme", () -> tickets.streamAll().forEach(this::remind));
 * }</pre>
 *
 * <p>The innermost scope wins, also over the {@link TenantProvider}. A scope ends when its code
 * returns or throws, and other threads do not inherit it. A look-up, stream or iterable keeps the
 * scope in which it was made.
 */
public final class Tenants {
  private Tenants() {}

  /**
   * Returns what {@code supplier} gives, whose DAO calls see only the rows of {@code tenant}.
   *
   * @throws IllegalArgumentException if the tenant is null or the empty string
   */
  public static <T extends @Nullable Object> T callAs(Object tenant, Supplier<T> supplier) {
    return TenantScope.of(tenant).call(supplier);
  }

  /** As {@link #callAs}, for code with no result. */
  public static void runAs(Object tenant, Runnable runnable) {
    TenantScope.of(tenant).run(runnable);
  }

  /**
   * Returns what {@code supplier} gives, whose DAO calls see the rows of every tenant. This is for
   * administration. A create must then name its tenant.
   */
  public static <T extends @Nullable Object> T callAcross(Supplier<T> supplier) {
    return TenantScope.ACROSS.call(supplier);
  }

  /** As {@link #callAcross}, for code with no result. */
  public static void runAcross(Runnable runnable) {
    TenantScope.ACROSS.run(runnable);
  }
}
