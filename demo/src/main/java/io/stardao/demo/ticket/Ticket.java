package io.stardao.demo.ticket;

import static java.util.Objects.requireNonNullElse;

import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Creatable;
import io.stardao.annotation.CreatedAt;
import io.stardao.annotation.Id;
import io.stardao.annotation.Indexed;
import io.stardao.annotation.Unique;
import io.stardao.annotation.Updatable;
import io.stardao.annotation.Version;
import io.stardao.tenant.TenantId;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/**
 * On a real server, {@code @Indexed(within = "tenant")} would spare each queue the other tenants'
 * rows. The demo does without, since its DynamoDB stand-in has no compound indexes.
 */
@AutoPartial
public record Ticket(
    @Id UUID id,
    @TenantId @Indexed(sortBy = "number") String tenant,
    @Unique(within = "tenant") long number,
    @Updatable @NotBlank @Size(max = 200) String title,
    @Updatable @Indexed(sortBy = "number") Status status,
    @Updatable Priority priority,
    @Updatable @Indexed Optional<@NotBlank @Size(max = 50) String> agent,
    @Updatable @Size(max = 10) Set<@NotBlank @Size(max = 30) String> tags,
    @Creatable @Size(max = 20) List<@Valid ChecklistItem> checklist,
    @CreatedAt Instant createdAt,
    @Version long version) {

  public Ticket {
    status = requireNonNullElse(status, Status.OPEN);
    priority = requireNonNullElse(priority, Priority.NORMAL);
    tags = requireNonNullElse(tags, Set.of());
    checklist = requireNonNullElse(checklist, List.of());
  }

  public enum Status {
    OPEN,
    PENDING,
    CLOSED
  }

  public enum Priority {
    LOW,
    NORMAL,
    HIGH
  }
}
