package io.stardao.demo.product;

import io.stardao.dao.Dao;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataValidationException;
import io.stardao.exception.UnmetConditionException;
import io.stardao.update.Update;
import java.util.UUID;
import org.springframework.stereotype.Service;

@Service
public class InventoryService {
  private final Dao<Product, PartialProduct, UUID, String> products;

  InventoryService(Dao<Product, PartialProduct, UUID, String> products) {
    this.products = products;
  }

  /** Never oversells: the stock's {@code @PositiveOrZero} is a condition of the one write. */
  public Product sell(UUID id, int quantity) {
    if (quantity < 1) {
      throw new DataValidationException("quantity", "must be at least 1");
    }
    try {
      return products.updateAndLoad(id, Update.increment(PartialProduct.STOCK_QUANTITY, -quantity));
    } catch (UnmetConditionException tooFew) {
      // The exception shows no stored value, and a buyer may know this one.
      int stock = products.load(id).stockQuantity();
      throw stock < quantity ? new DataConflictException("Only " + stock + " in stock") : tooFew;
    }
  }

  /** Puts stock back, unless the product has been deleted since. */
  public void takeBack(UUID id, int quantity) {
    if (products.loadOpt(id).isPresent()) {
      products.update(id, Update.increment(PartialProduct.STOCK_QUANTITY, quantity));
    }
  }
}
