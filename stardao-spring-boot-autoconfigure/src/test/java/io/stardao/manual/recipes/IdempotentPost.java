package io.stardao.manual.recipes;

import static io.stardao.manual.recipes.PartialPayment.REQUEST_KEY;

import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Creatable;
import io.stardao.annotation.CreatedBy;
import io.stardao.annotation.Id;
import io.stardao.annotation.Unique;
import io.stardao.dao.Dao;
import io.stardao.exception.DataConflictException;
import io.stardao.update.Create;
import jakarta.validation.constraints.Positive;
import java.util.UUID;

record IdempotentPost(Dao<Payment, PartialPayment, UUID, String> payments) {
  @AutoPartial
  record Payment(
      @Id UUID id,
      @Creatable @Positive long cents,
      @CreatedBy String payer,
      @Unique(within = "payer") String requestKey) {}

  Payment pay(Create<PartialPayment> body, String payer, String key) {
    try {
      return payments.createFrom(body.set(REQUEST_KEY, key), payer);
    } catch (DataConflictException repeated) {
      return payments.lookup(REQUEST_KEY, key).within(payer).loadOpt().orElseThrow(() -> repeated);
    }
  }
}
