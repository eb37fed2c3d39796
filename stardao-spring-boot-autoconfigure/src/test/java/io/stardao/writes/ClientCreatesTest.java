package io.stardao.writes;

import static io.stardao.testing.Checks.errorsOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Creatable;
import io.stardao.annotation.Updatable;
import io.stardao.dao.Dao;
import io.stardao.jackson.JsonHelper;
import io.stardao.memory.InMemoryDao;
import io.stardao.testing.Backend;
import io.stardao.update.Create;
import io.stardao.update.Update;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.Payload;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** What a client's create must pass, and what a handler sees of it. */
class ClientCreatesTest {
  @Retention(RetentionPolicy.RUNTIME)
  @Constraint(validatedBy = InOrder.Check.class)
  public @interface InOrder {
    String message() default "must start before it ends";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};

    final class Check implements ConstraintValidator<InOrder, Trip> {
      @Override
      public boolean isValid(Trip trip, ConstraintValidatorContext context) {
        return trip.from() < trip.to();
      }
    }
  }

  @AutoPartial
  @InOrder
  public record Trip(String id, @Creatable int from, @Creatable int to) {}

  private static Dao<Trip, PartialTrip, String, String> creatingElsewhere(
      UnaryOperator<PartialTrip> change) {
    return new InMemoryDao<>(Trip.class, PartialTrip.class) {
      @Override
      public Trip create(PartialTrip partial, Instant at, @Nullable String by) {
        try {
          return CompletableFuture.supplyAsync(() -> super.create(change.apply(partial), at, by))
              .join();
        } catch (CompletionException e) {
          throw (RuntimeException) e.getCause();
        }
      }
    };
  }

  @Test
  void theRowsConstraintsHoldWhenAnOverrideCreatesOnAnotherThread() {
    Create<PartialTrip> backwards = JsonHelper.create("{from:2, to:1}", PartialTrip.class);
    var asItIs = creatingElsewhere(partial -> partial);
    var copied = creatingElsewhere(partial -> partial.toBuilder().id("own").build());

    assertThat(errorsOf(() -> asItIs.createFrom(backwards)))
        .containsExactly("must start before it ends");
    assertThat(errorsOf(() -> copied.createFrom(backwards)))
        .containsExactly("must start before it ends");
    assertThat(copied.createFrom(JsonHelper.create("{from:1, to:2}", PartialTrip.class)))
        .isEqualTo(new Trip("own", 1, 2));
  }

  public record Line(@Creatable @Updatable String sku, Long price) {}

  @AutoPartial
  public record Order(String id, @Creatable @Updatable List<Line> lines) {}

  private static List<Line> priced(List<Line> lines) {
    return lines.stream().map(line -> new Line(line.sku(), 5L)).toList();
  }

  @Test
  void getGivesWhatMapIsHandedThoughTheServerHasYetToCompleteIt() {
    var dao = Backend.MEMORY.dao(Order.class, PartialOrder.class);
    Create<PartialOrder> body = JsonHelper.create("{lines:[{sku:'a'}]}", PartialOrder.class);
    Update<PartialOrder> patch = JsonHelper.update("{lines:[{sku:'b'}]}", PartialOrder.class);

    assertThat(body.get(PartialOrder.LINES)).contains(List.of(new Line("a", null)));
    Order order = dao.createFrom(body.map(PartialOrder.LINES, ClientCreatesTest::priced));

    assertThat(order.lines()).containsExactly(new Line("a", 5L));
    assertThat(
            dao.updateAndLoad(order.id(), patch.map(PartialOrder.LINES, ClientCreatesTest::priced))
                .lines())
        .containsExactly(new Line("b", 5L));
  }

  @AutoPartial
  public record Invoice(String id, @Creatable String text, String issuer) {}

  @Test
  void whatOnlyTheServerMaySetIsNotAskedOfTheClient() {
    var orders = Backend.MEMORY.dao(Order.class, PartialOrder.class);
    var invoices = Backend.MEMORY.dao(Invoice.class, PartialInvoice.class);

    assertThat(
            errorsOf(
                () ->
                    orders.createFrom(
                        JsonHelper.create("{lines:[{sku:'a'}]}", PartialOrder.class))))
        .containsExactly("lines[0].price is required, and the server must set it");
    assertThat(
            errorsOf(
                () -> invoices.createFrom(JsonHelper.create("{text:'t'}", PartialInvoice.class))))
        .containsExactly("issuer is required, and the server must set it");
  }
}
