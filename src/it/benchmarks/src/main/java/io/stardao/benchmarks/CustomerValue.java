package io.stardao.benchmarks;

import com.google.auto.value.AutoValue;
import io.stardao.annotation.AutoPartial;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.annotation.JsonPOJOBuilder;

/** The measured model, as an AutoValue class. */
@AutoValue
@AutoPartial
@JsonDeserialize(builder = AutoValue_CustomerValue.Builder.class)
public abstract class CustomerValue {
  public abstract long getId();

  public abstract String getName();

  public abstract String getEmail();

  public abstract String getPhone();

  public abstract String getWebsite();

  public abstract Customer.Tier getTier();

  public abstract int getVisits();

  public abstract long getPoints();

  public abstract boolean isActive();

  public abstract BigDecimal getBalance();

  public abstract Instant getCreatedAt();

  public abstract Instant getSeenAt();

  @SuppressWarnings("AutoValueImmutableFields") // Guava is not a given for the peers.
  public abstract List<String> getTags();

  public abstract Customer.Address getAddress();

  @AutoValue.Builder
  @JsonPOJOBuilder(withPrefix = "")
  public abstract static class Builder {
    public abstract Builder id(long id);

    public abstract Builder name(String name);

    public abstract Builder email(String email);

    public abstract Builder phone(String phone);

    public abstract Builder website(String website);

    public abstract Builder tier(Customer.Tier tier);

    public abstract Builder visits(int visits);

    public abstract Builder points(long points);

    public abstract Builder active(boolean active);

    public abstract Builder balance(BigDecimal balance);

    public abstract Builder createdAt(Instant createdAt);

    public abstract Builder seenAt(Instant seenAt);

    public abstract Builder tags(List<String> tags);

    public abstract Builder address(Customer.Address address);

    public abstract CustomerValue build();
  }
}
