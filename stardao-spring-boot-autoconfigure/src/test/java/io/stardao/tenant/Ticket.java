package io.stardao.tenant;

import io.stardao.annotation.Creatable;
import io.stardao.annotation.Id;
import io.stardao.annotation.Indexed;
import io.stardao.annotation.Unique;
import io.stardao.annotation.Updatable;
import io.stardao.annotation.Version;
import io.stardao.model.FieldRef;
import org.jspecify.annotations.Nullable;

/** A row of a help desk. Its code is unique among all tenants, and its number within one. */
record Ticket(
    @Id @Creatable String id,
    @TenantId String tenant,
    @Updatable @Unique(within = "tenant") Long number,
    @Updatable @Unique @Nullable String code,
    @Updatable @Indexed(sortBy = "number") String status,
    @Updatable @Nullable Integer votes,
    @Version Long version) {
  static final FieldRef<Ticket, String> TENANT = FieldRef.of(Ticket.class, "tenant", String.class);
  static final FieldRef<Ticket, Long> NUMBER = FieldRef.of(Ticket.class, "number", Long.class);
  static final FieldRef<Ticket, String> CODE = FieldRef.of(Ticket.class, "code", String.class);
  static final FieldRef<Ticket, String> STATUS = FieldRef.of(Ticket.class, "status", String.class);
  static final FieldRef<Ticket, Integer> VOTES = FieldRef.of(Ticket.class, "votes", Integer.class);

  /** Returns an open ticket that leaves its tenant to the DAO. */
  static Ticket of(String id, long number) {
    return new Ticket(id, null, number, "code-" + id, "open", null, null);
  }

  Ticket naming(String owner) {
    return new Ticket(id, owner, number, code, status, votes, version);
  }
}
