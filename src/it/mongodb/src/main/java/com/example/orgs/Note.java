package com.example.orgs;

import jakarta.validation.constraints.NotBlank;
import java.math.BigDecimal;
import java.time.Instant;
import org.springframework.data.annotation.Id;
import org.springframework.data.annotation.Version;

/** A Spring Data entity, which knows nothing of Stardao. */
public record Note(
    @Id String id, @NotBlank String text, Instant due, BigDecimal cost, @Version Long version) {}
