package io.stardao.benchmarks;

import com.mongodb.client.MongoClient;
import io.stardao.dao.Dao;
import io.stardao.jackson.StardaoModule;
import io.stardao.memory.InMemoryDao;
import io.stardao.update.Update;
import io.stardao.validation.ModelValidator;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.springframework.data.mongodb.core.MongoTemplate;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.json.JsonMapper;

/** Reading, validating and applying a PATCH body. */
final class Patches {
  static final List<String> NAMES = List.of("Stardao", "Spring Data: find, change, validate, save");

  /** The body as the plain class that a controller would otherwise take. */
  record Body(String name, String email, Integer visits, Boolean active, BigDecimal balance) {}

  private final JsonMapper mapper = JsonMapper.builder().addModule(new StardaoModule()).build();
  private final JavaType updateType =
      mapper.constructType(new TypeReference<Update<PartialCustomer>>() {});
  private final Validator validator =
      Validation.byDefaultProvider().configure().buildValidatorFactory().getValidator();

  Update<PartialCustomer> update() {
    return mapper.readValue(Customer.PATCH, updateType);
  }

  Lineup reading() {
    JavaType partial = mapper.constructType(PartialCustomer.class);
    JavaType body = mapper.constructType(Body.class);
    Lineup.check(update().getPartial(), mapper.readValue(Customer.PATCH, partial));
    Lineup.check(update().applyTo(Customer.SAMPLE), Customer.SAMPLE.patched());
    return Lineup.warm(
        List.of(
            this::update,
            () -> mapper.readValue(Customer.PATCH, partial),
            () -> mapper.readValue(Customer.PATCH, body)));
  }

  Lineup validating() {
    ModelValidator models = new ModelValidator(validator);
    Dao<Customer, PartialCustomer, Long, String> dao =
        new InMemoryDao<>(Customer.class, PartialCustomer.class);
    Update<PartialCustomer> update = update();
    Customer changed = Customer.SAMPLE.patched();
    return Lineup.warm(
        List.of(() -> models.validateUpdate(update, dao), () -> validator.validate(changed)));
  }

  Lineup throughServer() {
    MongoClient client = Servers.mongoClient();
    Dao<Customer, PartialCustomer, Object, String> dao =
        Servers.dao(Customer.class, PartialCustomer.class, client);
    MongoTemplate template = MongoMappings.template(client);
    Long id = Customer.SAMPLE.id();
    Supplier<byte[]> ours = Customer.patches();
    Supplier<byte[]> theirs = Customer.patches();
    List<Supplier<Object>> contenders =
        List.of(
            () ->
                dao.updateAndLoad(
                    id, mapper.<Update<PartialCustomer>>readValue(ours.get(), updateType)),
            () -> findChangeValidateSave(template, id, theirs.get()));
    for (Supplier<Object> contender : contenders) {
      ServerCalls.reset(dao);
      Lineup.check(
          List.of(contender.get(), dao.load(id)),
          List.of(Customer.SAMPLE.patched(), Customer.SAMPLE.patched()));
    }
    return Lineup.of(contenders);
  }

  private Customer findChangeValidateSave(MongoTemplate template, Long id, byte[] json) {
    Body body = mapper.readValue(json, Body.class);
    Customer old = template.findById(id, Customer.class);
    Customer changed =
        new Customer(
            id,
            body.name(),
            body.email(),
            old.phone(),
            old.website(),
            old.tier(),
            body.visits(),
            old.points(),
            body.active(),
            body.balance(),
            old.createdAt(),
            old.seenAt(),
            old.tags(),
            old.address());
    Lineup.check(validator.validate(changed), Set.of());
    return template.save(changed);
  }
}
