package io.stardao.tenant;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks the property that says whose a row is. The model's DAO then behaves as if the table held
 * only the rows of the current tenant, which {@link Tenants} or a {@link TenantProvider} names.
 *
 * <p>It goes on one required, top-level {@code String}, {@code UUID} or whole number, which may be
 * the {@code @Id}. A create fills it in. No client can set it, and no update changes it.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD, ElementType.RECORD_COMPONENT})
public @interface TenantId {}
