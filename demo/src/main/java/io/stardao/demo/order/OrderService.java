package io.stardao.demo.order;

import static io.stardao.demo.order.PartialOrder.IDEMPOTENCY_KEY;
import static io.stardao.demo.order.PartialOrder.NUMBER;
import static io.stardao.demo.order.PartialOrder.STATUS;

import io.stardao.demo.order.Order.Status;
import io.stardao.demo.product.InventoryService;
import io.stardao.exception.DataConflictException;
import io.stardao.transaction.Transactions;
import io.stardao.update.Create;
import io.stardao.update.Update;
import java.util.Optional;
import java.util.UUID;
import org.springframework.stereotype.Service;

@Service
class OrderService {
  private final OrderDao orders;
  private final CounterDao counters;
  private final InventoryService inventory;

  OrderService(OrderDao orders, CounterDao counters, InventoryService inventory) {
    this.orders = orders;
    this.counters = counters;
    this.inventory = inventory;
  }

  /**
   * Takes the stock and creates the order, all or nothing. A key that is repeated gives its first
   * order.
   */
  Order place(Create<PartialOrder> body, Optional<String> key) {
    try {
      return Transactions.call(() -> placedWith(key).orElseGet(() -> placeNew(body, key)));
    } catch (DataConflictException conflict) {
      // The request with the same key may have taken the last of the stock just now.
      return placedWith(key).orElseThrow(() -> conflict);
    }
  }

  private Optional<Order> placedWith(Optional<String> key) {
    return key.flatMap(value -> orders.lookup(IDEMPOTENCY_KEY, value).loadOpt());
  }

  private Order placeNew(Create<PartialOrder> body, Optional<String> key) {
    Counter counter =
        counters.updateOrCreate(
            "order", Update.increment(PartialCounter.LAST, 1), PartialCounter.builder().build());
    Create<PartialOrder> numbered = body.set(NUMBER, counter.last()).set(STATUS, Status.PLACED);
    Order order =
        orders.createFrom(key.map(value -> numbered.set(IDEMPOTENCY_KEY, value)).orElse(numbered));
    order.lines().forEach(line -> inventory.sell(line.productId(), line.quantity()));
    return order;
  }

  /** Returns the stock once, however often and from however many threads it is called. */
  Order cancel(UUID id) {
    return Transactions.call(
        () -> {
          Order order = orders.load(id);
          if (order.status() == Status.CANCELLED) {
            return order;
          }
          order.lines().forEach(line -> inventory.takeBack(line.productId(), line.quantity()));
          return orders.updateAndLoad(id, Update.set(STATUS, Status.CANCELLED));
        });
  }
}
