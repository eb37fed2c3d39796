package io.stardao.benchmarks;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.mongodb.client.MongoClient;
import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Updatable;
import io.stardao.annotation.Version;
import io.stardao.dao.Dao;
import io.stardao.exception.DataValidationException;
import io.stardao.jackson.JsonHelper;
import io.stardao.jackson.StardaoModule;
import io.stardao.update.Update;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.springframework.data.mongodb.core.MongoTemplate;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** A PATCH of a model with a rule across its properties. */
public final class WholeRowPatches<M, P> {
  /** A {@link Customer} with a rule. */
  @AutoPartial
  public record Account(
      Long id,
      @Updatable @Size(max = 200) String name,
      @Updatable @Email String email,
      String phone,
      String website,
      Customer.Tier tier,
      @Updatable @PositiveOrZero int visits,
      long points,
      @Updatable boolean active,
      @Updatable @Positive BigDecimal balance,
      Instant createdAt,
      Instant seenAt,
      List<String> tags,
      Customer.Address address) {
    @JsonIgnore
    @AssertTrue
    public boolean isEarned() {
      return tier != Customer.Tier.PRO || visits >= 100;
    }

    Account with(Patches.Body body) {
      return new Account(
          id,
          body.name(),
          body.email(),
          phone,
          website,
          tier,
          body.visits(),
          points,
          body.active(),
          body.balance(),
          createdAt,
          seenAt,
          tags,
          address);
    }
  }

  /**
   * The same with its points as the version, so that Spring Data too notices a concurrent write.
   */
  @AutoPartial
  public record Versioned(
      Long id,
      @Updatable @Size(max = 200) String name,
      @Updatable @Email String email,
      String phone,
      String website,
      Customer.Tier tier,
      @Updatable @PositiveOrZero int visits,
      @Version @org.springframework.data.annotation.Version long points,
      @Updatable boolean active,
      @Updatable @Positive BigDecimal balance,
      Instant createdAt,
      Instant seenAt,
      List<String> tags,
      Customer.Address address) {
    @JsonIgnore
    @AssertTrue
    public boolean isEarned() {
      return tier != Customer.Tier.PRO || visits >= 100;
    }

    Versioned with(Patches.Body body) {
      return new Versioned(
          id,
          body.name(),
          body.email(),
          phone,
          website,
          tier,
          body.visits(),
          points,
          body.active(),
          body.balance(),
          createdAt,
          seenAt,
          tags,
          address);
    }
  }

  /** A {@link Customer} whose rule reads only properties that the PATCH leaves alone. */
  @AutoPartial
  public record Dated(
      Long id,
      @Updatable @Size(max = 200) String name,
      @Updatable @Email String email,
      String phone,
      String website,
      Customer.Tier tier,
      @Updatable @PositiveOrZero int visits,
      long points,
      @Updatable boolean active,
      @Updatable @Positive BigDecimal balance,
      Instant createdAt,
      @Updatable Instant seenAt,
      List<String> tags,
      Customer.Address address) {
    public Dated {
      if (seenAt.isBefore(createdAt)) {
        throw new IllegalArgumentException("seenAt is before createdAt");
      }
    }

    Dated with(Patches.Body body) {
      return new Dated(
          id,
          body.name(),
          body.email(),
          phone,
          website,
          tier,
          body.visits(),
          points,
          body.active(),
          body.balance(),
          createdAt,
          seenAt,
          tags,
          address);
    }
  }

  private static final String TOO_FEW_VISITS = "{\"visits\":1}";
  private static final String COLLECTION = "customer";
  private static final Long ID = Customer.SAMPLE.id();

  private final Class<M> model;
  private final BiFunction<M, Patches.Body, M> with;
  private final JsonMapper mapper = JsonMapper.builder().addModule(new StardaoModule()).build();
  private final JavaType updateType;
  private final Validator validator = Validation.buildDefaultValidatorFactory().getValidator();
  private final MongoClient client = Servers.mongoClient();
  private final MongoTemplate template = MongoMappings.template(client);
  private final Dao<M, P, Object, String> dao;

  private WholeRowPatches(Class<M> model, Class<P> partial, BiFunction<M, Patches.Body, M> with) {
    this.model = model;
    this.with = with;
    this.updateType = mapper.getTypeFactory().constructParametricType(Update.class, partial);
    this.dao = Servers.dao(model, partial, client);
  }

  static Lineup unversioned() {
    return new WholeRowPatches<>(Account.class, PartialAccount.class, Account::with)
        .lineup(Customer.SAMPLE.patched().as(Account.class), TOO_FEW_VISITS);
  }

  static Lineup versioned() {
    ObjectNode patched = Customer.SAMPLE.patched().as(ObjectNode.class);
    // A create starts at version 1, whatever it is given.
    patched.put("points", 2);
    return new WholeRowPatches<>(Versioned.class, PartialVersioned.class, Versioned::with)
        .lineup(JsonHelper.object(patched.toString(), Versioned.class), TOO_FEW_VISITS);
  }

  static Lineup besideARule() {
    return new WholeRowPatches<>(Dated.class, PartialDated.class, Dated::with)
        .lineup(Customer.SAMPLE.patched().as(Dated.class), "{\"seenAt\":\"2000-01-01T00:00:00Z\"}");
  }

  private Lineup lineup(M patched, String againstTheRule) {
    Supplier<byte[]> ours = Customer.patches();
    Supplier<byte[]> theirs = Customer.patches();
    Lineup lineup =
        Lineup.of(List.of(() -> patch(ours.get()), () -> findChangeValidateSave(theirs.get())));
    for (Supplier<Object> contender : lineup.contenders()) {
      reset();
      Lineup.check(List.of(contender.get(), dao.load(ID)), List.of(patched, patched));
    }
    try {
      patch(againstTheRule.getBytes(StandardCharsets.UTF_8));
    } catch (DataValidationException refused) {
      return lineup;
    }
    throw new IllegalStateException("The rule was not checked");
  }

  private void reset() {
    dao.dropAndInitTable();
    dao.create(Customer.SAMPLE.as(dao.getPartialClass()));
  }

  private M patch(byte[] body) {
    return dao.updateAndLoad(ID, mapper.<Update<P>>readValue(body, updateType));
  }

  private M findChangeValidateSave(byte[] body) {
    M changed =
        with.apply(
            template.findById(ID, model, COLLECTION), mapper.readValue(body, Patches.Body.class));
    Lineup.check(validator.validate(changed), Set.of());
    return template.save(changed, COLLECTION);
  }
}
