package io.stardao.testing;

import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Creatable;
import io.stardao.annotation.CreatedAt;
import io.stardao.annotation.CreatedBy;
import io.stardao.annotation.Id;
import io.stardao.annotation.StorageName;
import io.stardao.annotation.Updatable;
import io.stardao.annotation.UpdatedAt;
import io.stardao.annotation.UpdatedBy;
import io.stardao.annotation.Version;
import io.stardao.jackson.JsonHelper;
import io.stardao.update.Update;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A model with every kind of role and permission. */
@AutoPartial
public record Org(
    @Id Long id,
    @Updatable @Size(max = 20) String name,
    @Creatable String slug,
    @Updatable Optional<@Email String> email,
    @Updatable @StorageName("url") Optional<String> website,
    @Updatable Optional<@Valid Address> address,
    @Updatable Optional<Map<String, String>> settings,
    @Updatable Optional<List<@NotBlank String>> tags,
    @Updatable Optional<Integer> counter,
    @Updatable Optional<BigDecimal> price,
    Optional<String> plan,
    @CreatedAt Instant createdAt,
    @CreatedBy Optional<String> createdBy,
    @UpdatedAt Optional<Instant> updatedAt,
    @UpdatedBy Optional<String> updatedBy,
    @Version long version) {

  public record Address(
      String street,
      String city,
      @StorageName("postcode")
          Optional<@jakarta.validation.constraints.Pattern(regexp = "\\d{5}") String> zip) {
    public static Address of(String street, String city) {
      return new Address(street, city, Optional.empty());
    }
  }

  /** Returns a builder that holds what is required. */
  public static PartialOrg.Builder acme() {
    return PartialOrg.builder().name("Acme").slug("acme");
  }

  /** Reads a client's patch from short JSON. */
  public static Update<PartialOrg> patch(String json) {
    return JsonHelper.update(json, PartialOrg.class);
  }
}
