package com.example.products;

import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Id;
import io.stardao.annotation.Updatable;
import io.stardao.annotation.Version;
import jakarta.validation.constraints.Positive;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

@AutoPartial
public record Product(
    @Id UUID id,
    @Updatable String name,
    @Updatable @Positive BigDecimal price,
    @Updatable Optional<Map<String, Object>> details,
    @Version long version) {}
