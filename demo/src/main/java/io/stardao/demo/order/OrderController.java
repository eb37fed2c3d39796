package io.stardao.demo.order;

import io.stardao.exception.DataValidationException;
import io.stardao.update.Create;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.net.URI;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@Tag(name = "Orders", description = "A transaction, a sequence and an idempotent POST")
@RestController
@RequestMapping("/orders")
class OrderController {
  private static final String SEED_ORDER = "00000000-0000-4000-8000-000000000101";

  private final OrderDao orders;
  private final OrderService service;

  OrderController(OrderDao orders, OrderService service) {
    this.orders = orders;
    this.service = service;
  }

  @Operation(summary = "Place an order, which takes the stock of every line or of none")
  @PostMapping
  @ResponseStatus(HttpStatus.CREATED)
  ResponseEntity<Order> place(
      @RequestBody Create<PartialOrder> body,
      @Parameter(example = "cart-17") @RequestHeader(name = "Idempotency-Key", required = false)
          @Nullable String key) {
    if (key != null && (key.isBlank() || key.length() > 200)) {
      throw new DataValidationException("Idempotency-Key", "must have 1 to 200 characters");
    }
    Order order = service.place(body, Optional.ofNullable(key));
    return ResponseEntity.created(URI.create("/orders/" + order.id())).body(order);
  }

  @Operation(summary = "Read an order")
  @GetMapping("/{id}")
  Order get(@Parameter(example = SEED_ORDER) @PathVariable UUID id) {
    return orders.load(id);
  }

  @Operation(summary = "Cancel an order, which returns its stock once")
  @PostMapping("/{id}/cancel")
  Order cancel(@Parameter(example = SEED_ORDER) @PathVariable UUID id) {
    return service.cancel(id);
  }
}
