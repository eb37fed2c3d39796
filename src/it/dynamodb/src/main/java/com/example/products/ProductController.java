package com.example.products;

import io.stardao.annotation.ValidCreate;
import io.stardao.update.Update;
import java.util.UUID;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@RestController
class ProductController {
  private final ProductDao products;

  ProductController(ProductDao products) {
    this.products = products;
  }

  @PostMapping("/products")
  Product create(@RequestBody @ValidCreate PartialProduct product) {
    return products.create(product);
  }

  @PatchMapping("/products/{id}")
  Product patch(@PathVariable UUID id, @RequestBody Update<PartialProduct> update) {
    return products.updateAndLoad(id, update);
  }
}
