package io.stardao.demo.ticket;

import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Id;
import io.stardao.tenant.TenantId;

/** The last number that a tenant's tickets were given. */
@AutoPartial
public record TicketCounter(@Id @TenantId String tenant, long last) {}
