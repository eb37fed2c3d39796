package io.stardao.transaction;

import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Id;
import io.stardao.annotation.Indexed;
import io.stardao.annotation.Unique;
import io.stardao.annotation.Updatable;
import io.stardao.annotation.UpdatedAt;
import io.stardao.annotation.UpdatedBy;
import io.stardao.annotation.Version;
import io.stardao.update.Update;
import jakarta.validation.constraints.PositiveOrZero;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** A model with a version, a unique value and a balance that may not go below zero. */
@AutoPartial
record Account(
    @Id String id,
    @PositiveOrZero long balance,
    @Updatable @Unique Optional<String> email,
    @Updatable @Indexed Optional<String> branch,
    Optional<List<String>> tags,
    @UpdatedAt Optional<Instant> updatedAt,
    @UpdatedBy Optional<String> updatedBy,
    @Version long version) {

  static PartialAccount of(String id, long balance) {
    return PartialAccount.builder().id(id).balance(balance).build();
  }

  static PartialAccount withEmail(String id, String email) {
    return of(id, 0).toBuilder().email(email).build();
  }

  static Update<PartialAccount> plus(long amount) {
    return Update.increment(PartialAccount.BALANCE, amount);
  }

  static Update<PartialAccount> email(String email) {
    return Update.set(PartialAccount.EMAIL, email);
  }
}
