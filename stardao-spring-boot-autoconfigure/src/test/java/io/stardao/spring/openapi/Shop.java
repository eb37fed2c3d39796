package io.stardao.spring.openapi;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Creatable;
import io.stardao.annotation.CreatedAt;
import io.stardao.annotation.Id;
import io.stardao.annotation.ReplaceWhole;
import io.stardao.annotation.Updatable;
import io.stardao.annotation.Version;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Future;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.bson.types.ObjectId;
import org.jspecify.annotations.Nullable;

/** A model with every kind of value. */
@AutoPartial
public record Shop(
    @Id Long id,
    // docs:start documented
    @Updatable @Size(max = 20) @Schema(description = "Shown on the sign", example = "Acme")
        String displayName,
    // docs:end documented
    @Creatable @Pattern(regexp = "[a-z-]+") String slug,
    @Updatable Optional<@Email String> email,
    @Updatable @Positive BigDecimal rent,
    @Updatable @Min(3) @Max(9) int floors,
    @Updatable @Nullable Tier tier,
    @Updatable Optional<@Valid Address> address,
    @Updatable @ReplaceWhole Optional<@Valid Address> billing,
    @Updatable Optional<@Size(max = 3) List<@Valid Address>> branches,
    @Updatable Optional<Set<@NotBlank String>> tags,
    @Updatable Optional<Map<UUID, @Valid Address>> depots,
    @Updatable Optional<Category> category,
    @Updatable Optional<ObjectId> ownerId,
    @Updatable Optional<@Future LocalDateTime> opensAt,
    @Updatable @JsonFormat(pattern = "dd.MM.yyyy") Optional<LocalDate> foundedOn,
    @Updatable Optional<Payment> payment,
    @Updatable Optional<@Pattern(regexp = "[A-Z]{2}-\\d+") String> licence,
    @Updatable @JsonProperty(access = JsonProperty.Access.WRITE_ONLY) Optional<String> doorCode,
    Optional<String> plan,
    @CreatedAt Instant createdAt,
    @Version long version) {

  @JsonProperty
  public boolean tall() {
    return floors > 5;
  }

  public enum Tier {
    @JsonProperty("basic")
    BASIC,
    GOLD
  }

  public record Address(String streetName, Optional<@Pattern(regexp = "\\d{5}") String> zip) {}

  /** Holds itself, and marks its own permissions. */
  public record Category(
      @Updatable String label,
      @Creatable Optional<String> code,
      Optional<String> note,
      @Updatable Optional<Category> parent) {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  @JsonSubTypes(@JsonSubTypes.Type(value = Card.class, name = "card"))
  public interface Payment {}

  public record Card(String number) implements Payment {}
}
