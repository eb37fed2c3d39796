package io.stardao.manual.recipes;

import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Id;
import io.stardao.annotation.Updatable;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

@AutoPartial
record Post(
    @Id UUID id,
    @Updatable String title,
    @Updatable @Size(max = 20) Optional<Set<@NotBlank String>> tags) {}
