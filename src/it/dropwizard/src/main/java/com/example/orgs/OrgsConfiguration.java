package com.example.orgs;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.dropwizard.core.Configuration;
import jakarta.validation.constraints.NotBlank;

public class OrgsConfiguration extends Configuration {
  @JsonProperty @NotBlank String mongoUri = "";
}
