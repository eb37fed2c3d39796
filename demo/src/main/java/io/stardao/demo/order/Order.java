package io.stardao.demo.order;

import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Creatable;
import io.stardao.annotation.CreatedAt;
import io.stardao.annotation.CreatedBy;
import io.stardao.annotation.Id;
import io.stardao.annotation.Unique;
import io.stardao.annotation.Version;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/**
 * The limit on lines keeps a transaction, with each product's audit row, within DynamoDB's 100
 * actions.
 */
@AutoPartial
public record Order(
    @Id UUID id,
    @Unique long number,
    @Creatable @Size(min = 1, max = 40) List<@Valid Line> lines,
    Status status,
    @Unique Optional<String> idempotencyKey,
    @CreatedAt Instant createdAt,
    @CreatedBy String createdBy,
    @Version long version) {

  public record Line(UUID productId, @Positive int quantity) {}

  public enum Status {
    PLACED,
    CANCELLED
  }
}
