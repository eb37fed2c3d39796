package com.example.orgs;

import jakarta.validation.constraints.Pattern;
import java.util.Optional;

public record Address(
    String street, String city, Optional<@Pattern(regexp = "\\d{5}") String> zip) {}
