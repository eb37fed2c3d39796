package com.example.orgs;

import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Id;
import io.stardao.annotation.Updatable;
import lombok.Builder;
import lombok.Value;
import lombok.extern.jackson.Jacksonized;

@AutoPartial
@Value
@Builder
@Jacksonized
public class Team {
  @Id String id;
  @Updatable String name;
  @Updatable @Builder.Default int seats = 5;
}
