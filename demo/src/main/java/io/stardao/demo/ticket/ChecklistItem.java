package io.stardao.demo.ticket;

import static java.util.Objects.requireNonNullElse;

import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Creatable;
import io.stardao.annotation.Updatable;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;

@AutoPartial
public record ChecklistItem(
    @Creatable @Pattern(regexp = "[\\w-]{1,30}") String key,
    @Updatable @NotBlank @Size(max = 200) String text,
    @Updatable Boolean done) {
  public ChecklistItem {
    done = requireNonNullElse(done, false);
  }
}
