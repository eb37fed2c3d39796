package com.example.orgs;

import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Creatable;
import io.stardao.annotation.Id;
import io.stardao.annotation.Updatable;
import io.stardao.annotation.UpdatedBy;
import io.stardao.annotation.Version;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Size;
import java.util.Map;
import java.util.Optional;

@AutoPartial
public record Org(
    @Id Long id,
    @Updatable @Size(max = 200) String name,
    @Updatable Optional<@Email String> email,
    @Creatable String slug,
    @Updatable Optional<Map<String, String>> settings,
    @UpdatedBy Optional<String> updatedBy,
    @Version long version) {}
