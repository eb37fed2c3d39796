package io.stardao.demo.product;

import io.stardao.dao.Dao;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataValidationException;
import java.util.UUID;
import org.springframework.stereotype.Service;

@Service
class InventoryService {
  private final Dao<Product, PartialProduct, UUID, String> products;

  InventoryService(Dao<Product, PartialProduct, UUID, String> products) {
    this.products = products;
  }

  /** Never oversells: if another sale comes between the load and the write, modify starts over. */
  // docs:start sell
  Product sell(UUID id, int quantity) {
    if (quantity < 1) {
      throw new DataValidationException("quantity", "must be at least 1");
    }
    return products.modify(
        id,
        product -> {
          int left = product.stockQuantity() - quantity;
          if (left < 0) {
            throw new DataConflictException("Only " + product.stockQuantity() + " in stock");
          }
          return products.updateOf(PartialProduct.builder().stockQuantity(left).build());
        });
  }
  // docs:end sell
}
