package io.stardao.demo.product;

import io.stardao.dao.Dao;
import io.stardao.dao.Results;
import java.math.BigDecimal;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

public interface ProductDao extends Dao<Product, PartialProduct, UUID, String> {
  /** Cheapest first. */
  Results<Product, String> findByCategory(String category, @Nullable String cursor, int limit);

  /** Products with at most {@code threshold} in stock, in no particular order. */
  Results<Product, String> findLowStock(int threshold, @Nullable String cursor, int limit);

  /** Both bounds are included; in no particular order. */
  Results<Product, String> findByPrice(
      BigDecimal min, BigDecimal max, @Nullable String cursor, int limit);
}
