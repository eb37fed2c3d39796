/** A help desk for many customers: tenants, filters, a bulk update and list elements. */
@NullMarked
package io.stardao.demo.ticket;

import org.jspecify.annotations.NullMarked;
