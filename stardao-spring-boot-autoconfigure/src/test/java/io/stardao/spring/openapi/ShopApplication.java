package io.stardao.spring.openapi;

import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Id;
import io.stardao.annotation.Updatable;
import io.stardao.annotation.ValidCreate;
import io.stardao.annotation.Version;
import io.stardao.dao.Dao;
import io.stardao.dao.Results;
import io.stardao.memory.InMemoryDao;
import io.stardao.update.Create;
import io.stardao.update.ExpectedVersion;
import io.stardao.update.Update;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import jakarta.validation.constraints.Positive;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.bson.types.ObjectId;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** A small application on in-memory DAOs, with one controller that has nothing to do with them. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration
@ImportAutoConfiguration(StardaoOpenApiAutoConfiguration.class)
class ShopApplication {

  @Bean
  InMemoryDao<Shop, PartialShop, Long, String> shopDao() {
    return new InMemoryDao<>(Shop.class, PartialShop.class);
  }

  @Bean
  InMemoryDao<Clerk, PartialClerk, ObjectId, String> clerkDao() {
    return new InMemoryDao<>(Clerk.class, PartialClerk.class);
  }

  /** It marks no permissions. */
  @AutoPartial
  record Shift(String day, @Positive int hours) {}

  @AutoPartial
  record Rota(@Id long id, @Updatable List<Shift> shifts, @Version long version) {}

  @Bean
  InMemoryDao<Rota, PartialRota, Long, String> rotaDao() {
    return new InMemoryDao<>(Rota.class, PartialRota.class);
  }

  @RestController
  static class Rotas {
    private final Dao<Rota, PartialRota, Long, String> rotas;

    Rotas(Dao<Rota, PartialRota, Long, String> rotas) {
      this.rotas = rotas;
    }

    @PostMapping("/rotas/{id}/shifts")
    void addShift(@PathVariable long id, @RequestBody Create<PartialShift> body) {
      rotas.update(id, Update.appendElementFrom(PartialRota.SHIFTS, PartialShift.DAY, body));
    }

    @PatchMapping("/rotas/{id}/shifts/{day}")
    Rota changeShift(
        @PathVariable long id, @PathVariable String day, @RequestBody Update<PartialShift> body) {
      return rotas.updateAndLoad(
          id, Update.updateElement(PartialRota.SHIFTS, PartialShift.DAY, day, body));
    }
  }

  @RestController
  static class Shops {
    private final Dao<Shop, PartialShop, Long, String> shops;
    private final Dao<Clerk, PartialClerk, ObjectId, String> clerks;

    Shops(
        Dao<Shop, PartialShop, Long, String> shops,
        Dao<Clerk, PartialClerk, ObjectId, String> clerks) {
      this.shops = shops;
      this.clerks = clerks;
    }

    @PostMapping("/shops")
    Shop create(@RequestBody @ValidCreate PartialShop partial) {
      return shops.create(partial);
    }

    @PostMapping("/franchises")
    @ResponseStatus(HttpStatus.CREATED)
    ResponseEntity<Shop> franchise(@RequestBody Create<PartialShop> create) {
      Shop shop = shops.createFrom(create);
      return ResponseEntity.created(URI.create("/shops/" + shop.id())).body(shop);
    }

    @PatchMapping(path = "/franchises/{id}", consumes = "application/json")
    void patchFranchise(@PathVariable long id, @RequestBody Update<PartialShop> update) {
      shops.update(id, update);
    }

    @PostMapping("/chains")
    List<Shop> createMany(@RequestBody List<Create<PartialShop>> creates) {
      return shops.createAllFrom(creates);
    }

    @PostMapping("/openings")
    void open(@RequestBody Opening opening) {
      shops.createFrom(opening.shop());
    }

    @GetMapping("/shops")
    Results<Shop, String> list() {
      return shops.list(null, 10);
    }

    @GetMapping("/shops/{id}")
    @ApiResponse(responseCode = "200")
    @ApiResponse(responseCode = "404", description = "Closed for good")
    ResponseEntity<Shop> get(@PathVariable long id) {
      return ResponseEntity.ok(shops.load(id));
    }

    @GetMapping("/shops/{id}/name")
    PartialShop name(@PathVariable long id) {
      return shops.load(id, Set.of("displayName"));
    }

    @PatchMapping("/shops/{id}")
    Shop patch(@PathVariable long id, @RequestBody Update<PartialShop> update) {
      return shops.updateAndLoad(id, update);
    }

    @DeleteMapping("/shops/{id}")
    void delete(@PathVariable long id, ExpectedVersion expected) {
      shops.delete(id, expected);
    }

    @PatchMapping("/shops")
    void patchMany(@RequestBody Map<Long, Update<PartialShop>> updates) {
      updates.forEach(shops::update);
    }

    @PostMapping("/clerks")
    Clerk hire(@RequestBody Create<PartialClerk> create) {
      return clerks.createFrom(create);
    }

    @PatchMapping("/clerks/{id}")
    Clerk patchClerk(@PathVariable ObjectId id, @RequestBody Update<PartialClerk> update) {
      return clerks.updateAndLoad(id, update);
    }
  }

  record Opening(Create<PartialShop> shop) {}

  record Greeting(String fullText, Optional<String> language) {}

  @RestController
  static class Greetings {
    @PostMapping("/greetings/{name}")
    Greeting greet(@PathVariable String name, @RequestBody Greeting greeting) {
      return new Greeting(greeting.fullText() + name, greeting.language());
    }
  }
}
