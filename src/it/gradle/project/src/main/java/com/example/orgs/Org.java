package com.example.orgs;

import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Creatable;
import io.stardao.annotation.Id;
import io.stardao.annotation.Updatable;
import jakarta.validation.constraints.Email;
import java.util.Optional;

@AutoPartial
public record Org(
    @Id @Creatable String id, @Updatable String name, @Updatable Optional<@Email String> email) {}
