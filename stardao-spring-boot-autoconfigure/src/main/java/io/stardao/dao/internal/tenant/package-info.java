/** Finds a call's tenant, and hides every other tenant's rows from the call. Not API. */
@NullMarked
package io.stardao.dao.internal.tenant;

import org.jspecify.annotations.NullMarked;
