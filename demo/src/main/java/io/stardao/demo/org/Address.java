package io.stardao.demo.org;

import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Pattern;
import java.util.Optional;

public record Address(
    @NotBlank String street,
    @NotBlank String city,
    Optional<@Pattern(regexp = "\\d{5}", message = "must be five digits") String> zip) {}
