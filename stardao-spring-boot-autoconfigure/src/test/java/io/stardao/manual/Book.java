package io.stardao.manual;

import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Creatable;
import io.stardao.annotation.CreatedAt;
import io.stardao.annotation.Id;
import io.stardao.annotation.StorageName;
import io.stardao.annotation.Updatable;
import io.stardao.annotation.UpdatedBy;
import io.stardao.annotation.Version;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

// docs:start model
@AutoPartial
public record Book(
    @Id UUID id,
    @Creatable String isbn,
    @Updatable @Size(max = 200) String title,
    @Updatable String shelf,
    @Updatable @PositiveOrZero int copies,
    @Updatable Optional<@Valid Publisher> publisher,
    @Updatable @StorageName("tags") Optional<List<@NotBlank String>> keywords,
    Optional<Boolean> reviewed,
    @CreatedAt Instant addedAt,
    @UpdatedBy Optional<String> changedBy,
    @Version long version) {

  public record Publisher(String name, Optional<@Email String> email) {}
}
// docs:end model
