package com.example.orgs;

import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Creatable;
import io.stardao.annotation.Id;
import io.stardao.annotation.Unique;
import io.stardao.annotation.Updatable;
import io.stardao.annotation.UpdatedAt;
import io.stardao.annotation.Version;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;

@AutoPartial
public record Org(
    @Id @Creatable @Pattern(regexp = "[a-z0-9-]{1,40}") String id,
    @Updatable @Unique @Size(max = 200) String name,
    @Updatable Optional<@Email String> email,
    @Updatable Optional<Map<String, String>> settings,
    @UpdatedAt Instant updatedAt,
    @Version(randomStart = true) long version) {}
