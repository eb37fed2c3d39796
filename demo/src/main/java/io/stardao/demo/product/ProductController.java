package io.stardao.demo.product;

import io.stardao.annotation.ValidCreate;
import io.stardao.dao.Results;
import io.stardao.exception.DataValidationException;
import io.stardao.update.ExpectedVersion;
import io.stardao.update.Update;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.net.URI;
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

@RestController
@RequestMapping("/products")
class ProductController {
  private final ProductDao products;
  private final InventoryService inventory;

  record Sale(@NotNull Integer quantity) {}

  ProductController(ProductDao products, InventoryService inventory) {
    this.products = products;
    this.inventory = inventory;
  }

  @PostMapping
  @ResponseStatus(HttpStatus.CREATED)
  ResponseEntity<Product> create(@RequestBody @ValidCreate PartialProduct body) {
    Product product = products.create(body);
    return ResponseEntity.created(URI.create("/products/" + product.id())).body(product);
  }

  @GetMapping("/{id}")
  Product get(@PathVariable UUID id) {
    return products.load(id);
  }

  // docs:start patch
  @PatchMapping("/{id}")
  Product patch(@PathVariable UUID id, @RequestBody Update<PartialProduct> update) {
    return products.updateAndLoad(id, update);
  }

  // docs:end patch

  @DeleteMapping("/{id}")
  @ResponseStatus(HttpStatus.NO_CONTENT)
  void delete(@PathVariable UUID id, ExpectedVersion ifMatch) {
    products.delete(id, ifMatch);
  }

  @GetMapping
  Results<Product, String> list(
      @RequestParam(required = false) @Size(min = 1, max = 200) @Nullable String category,
      @RequestParam(required = false) @Nullable String cursor,
      @RequestParam(defaultValue = "20") int limit) {
    return category == null
        ? products.list(cursor, limit)
        : products.findByCategory(category, cursor, limit);
  }

  @GetMapping("/low-stock")
  Results<Product, String> lowStock(
      @RequestParam @PositiveOrZero int threshold,
      @RequestParam(required = false) @Nullable String cursor,
      @RequestParam(defaultValue = "20") int limit) {
    return products.findLowStock(threshold, cursor, limit);
  }

  @GetMapping("/by-price")
  Results<Product, String> byPrice(
      @RequestParam @Digits(integer = 24, fraction = 10) BigDecimal min,
      @RequestParam @Digits(integer = 24, fraction = 10) BigDecimal max,
      @RequestParam(required = false) @Nullable String cursor,
      @RequestParam(defaultValue = "20") int limit) {
    if (min.compareTo(max) > 0) {
      throw new DataValidationException("min", "must not be above max");
    }
    return products.findByPrice(min, max, cursor, limit);
  }

  @PostMapping("/{id}/sales")
  Product sell(@PathVariable UUID id, @RequestBody @Valid Sale sale) {
    return inventory.sell(id, sale.quantity());
  }
}
