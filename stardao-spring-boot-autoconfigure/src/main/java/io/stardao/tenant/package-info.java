/** Many tenants' rows in one table: a DAO behaves as if it held only the current tenant's. */
@NullMarked
package io.stardao.tenant;

import org.jspecify.annotations.NullMarked;
