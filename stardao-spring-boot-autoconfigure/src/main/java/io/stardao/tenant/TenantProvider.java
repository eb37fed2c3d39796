package io.stardao.tenant;

import java.util.Optional;

/**
 * Says whose rows a call of a DAO works on, where its model has a {@link TenantId}. It is asked
 * once in each call, on the caller's thread, unless {@link Tenants} has set a scope there. It may
 * not call such a DAO itself.
 */
@FunctionalInterface
public interface TenantProvider {

  /**
   * Returns the current tenant, or an empty optional, which refuses the call. The tenant is a
   * {@code String}, a {@code UUID} or a whole number that converts exactly to the property's type.
   */
  Optional<?> getCurrentTenant();
}
