package io.stardao.demo.product;

import io.stardao.dao.Results;
import io.stardao.exception.DataValidationException;
import io.stardao.update.Create;
import io.stardao.update.ExpectedVersion;
import io.stardao.update.Update;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.math.BigDecimal;
import java.net.URI;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@Tag(name = "Products", description = "A sorted look-up, a native query and a bounded counter")
@RestController
@RequestMapping("/products")
class ProductController {
  // Seed rows, for the examples.
  private static final String HAMMER = "00000000-0000-4000-8000-000000000001";
  private static final String DRILL = "00000000-0000-4000-8000-000000000002";
  private static final String TAPE_MEASURE = "00000000-0000-4000-8000-000000000003";

  private final ProductDao products;
  private final InventoryService inventory;
  private final ProductChangeDao history;

  record Sale(@Nullable Integer quantity) {}

  ProductController(ProductDao products, InventoryService inventory, ProductChangeDao history) {
    this.history = history;
    this.products = products;
    this.inventory = inventory;
  }

  @Operation(summary = "Create a product")
  @PostMapping
  @ResponseStatus(HttpStatus.CREATED)
  ResponseEntity<Product> create(@RequestBody Create<PartialProduct> body) {
    Product product = products.createFrom(body);
    return ResponseEntity.created(URI.create("/products/" + product.id())).body(product);
  }

  @Operation(summary = "Read a product")
  @GetMapping("/{id}")
  Product get(@Parameter(example = HAMMER) @PathVariable UUID id) {
    return products.load(id);
  }

  @Operation(summary = "Change a product")
  @PatchMapping("/{id}")
  Product patch(
      @Parameter(example = HAMMER) @PathVariable UUID id,
      @RequestBody Update<PartialProduct> update) {
    return products.updateAndLoad(id, update);
  }

  @Operation(summary = "Delete a product")
  @DeleteMapping("/{id}")
  @ResponseStatus(HttpStatus.NO_CONTENT)
  void delete(@Parameter(example = TAPE_MEASURE) @PathVariable UUID id, ExpectedVersion ifMatch) {
    products.delete(id, ifMatch);
  }

  @Operation(summary = "List the products, or one category cheapest first")
  @GetMapping
  Results<Product, String> list(
      @Parameter(example = "tools") @RequestParam(required = false) @Nullable String category,
      @RequestParam(required = false) @Nullable String cursor,
      @RequestParam(defaultValue = "20") int limit) {
    if (category == null) {
      return products.list(cursor, limit);
    }
    check(
        !category.isEmpty() && category.length() <= 200,
        "category",
        "must have 1 to 200 characters");
    return products.findByCategory(category, cursor, limit);
  }

  @Operation(summary = "Find products with at most so many in stock")
  @GetMapping("/low-stock")
  Results<Product, String> lowStock(
      @Parameter(example = "5") @RequestParam int threshold,
      @RequestParam(required = false) @Nullable String cursor,
      @RequestParam(defaultValue = "20") int limit) {
    check(threshold >= 0, "threshold", "must not be negative");
    return products.findBetween(
        PartialProduct.STOCK_QUANTITY, Integer.MIN_VALUE, threshold, cursor, limit);
  }

  @Operation(summary = "Find products in a range of prices")
  @GetMapping("/by-price")
  Results<Product, String> byPrice(
      @Parameter(example = "10") @RequestParam BigDecimal min,
      @Parameter(example = "25") @RequestParam BigDecimal max,
      @RequestParam(required = false) @Nullable String cursor,
      @RequestParam(defaultValue = "20") int limit) {
    check(fitsEveryStore(min), "min", "has too many digits");
    check(fitsEveryStore(max), "max", "has too many digits");
    check(min.compareTo(max) <= 0, "min", "must not be above max");
    return products.findBetween(PartialProduct.PRICE, min, max, cursor, limit);
  }

  @Operation(summary = "Sell, never more than the stock")
  @PostMapping("/{id}/sales")
  Product sell(@Parameter(example = HAMMER) @PathVariable UUID id, @RequestBody Sale sale) {
    return inventory.sell(id, Objects.requireNonNullElse(sale.quantity(), 0));
  }

  @Operation(summary = "Read who has changed a product, oldest change first")
  @GetMapping("/{id}/history")
  Results<ProductChange, String> history(
      @Parameter(example = DRILL) @PathVariable UUID id,
      @RequestParam(required = false) @Nullable String cursor,
      @RequestParam(defaultValue = "20") int limit) {
    return history.lookup(PartialProductChange.PRODUCT_ID, id).page(cursor, limit);
  }

  private static boolean fitsEveryStore(BigDecimal number) {
    return number.precision() <= 34 && number.scale() >= -34 && number.scale() <= 34;
  }

  private static void check(boolean holds, String parameter, String message) {
    if (!holds) {
      throw new DataValidationException(parameter, message);
    }
  }
}
