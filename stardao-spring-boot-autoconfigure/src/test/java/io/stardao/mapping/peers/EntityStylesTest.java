package io.stardao.mapping.peers;

import static io.stardao.annotation.StoredLike.Mapper.ENHANCED_CLIENT;
import static io.stardao.annotation.StoredLike.Mapper.SPRING_DATA;
import static io.stardao.mapping.peers.BootsSpringData.TEMPLATE;
import static io.stardao.testing.Checks.errorsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.StoredLike;
import io.stardao.annotation.Updatable;
import io.stardao.dynamodb.AbstractDynamoDao;
import io.stardao.exception.InvalidModelException;
import io.stardao.memory.InMemoryDao;
import io.stardao.mongodb.AbstractMongoDao;
import io.stardao.testing.Backend;
import io.stardao.testing.Logs;
import io.stardao.testing.RawTable;
import io.stardao.testing.TestDynamo;
import io.stardao.update.Update;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Map;
import lombok.AllArgsConstructor;
import lombok.Data;
import lombok.EqualsAndHashCode;
import lombok.NoArgsConstructor;
import lombok.Value;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.springframework.data.annotation.Id;
import org.springframework.data.annotation.PersistenceCreator;
import org.springframework.data.mongodb.core.mapping.Document;
import software.amazon.awssdk.enhanced.dynamodb.TableSchema;
import software.amazon.awssdk.enhanced.dynamodb.mapper.annotations.DynamoDbAttribute;
import software.amazon.awssdk.enhanced.dynamodb.mapper.annotations.DynamoDbBean;
import software.amazon.awssdk.enhanced.dynamodb.mapper.annotations.DynamoDbPartitionKey;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** Classes that Jackson and the other mapper would each build in a way of their own. */
public class EntityStylesTest {
  @Data
  @NoArgsConstructor
  public static class Secret {
    private String hash;
    private int rounds = 10;

    public Secret(String hash) {
      this.hash = "hash of " + hash;
    }
  }

  @AutoPartial
  @Data
  @NoArgsConstructor
  @AllArgsConstructor
  @Document
  @StoredLike(SPRING_DATA)
  public static class Account {
    @Id private String id;
    private String status = "NEW";
    private int credits = 5;
    private @Nullable String pin;
    private @Nullable Secret secret;

    public void setPin(String pin) {
      if (pin.isEmpty()) {
        throw new IllegalArgumentException("the pin is empty");
      }
      this.pin = "hash of " + pin;
    }
  }

  @Value
  @Document
  @StoredLike(SPRING_DATA)
  public static class Person {
    @Id String id;
    int age;

    public Person(String id) {
      this(id, 0);
    }

    @PersistenceCreator
    public Person(String id, int age) {
      this.id = id;
      this.age = age;
    }
  }

  private static <M, P> M bySpringData(RawTable<M, P, String> table) {
    return TEMPLATE.findById(
        "a",
        table.dao().getModelClass(),
        ((AbstractMongoDao<?, ?, ?, ?>) table.dao()).getCollectionName());
  }

  @Test
  void aRowLoadsAsSpringDataLoadsIt() {
    RawTable<Account, PartialAccount, String> accounts =
        RawTable.on(Backend.MONGODB, Account.class, PartialAccount.class);
    accounts.put("{_id:'a', pin:'hash of 1', secret:{hash:'hash of 2'}}");

    assertThat(accounts.dao().load("a")).isEqualTo(bySpringData(accounts));

    accounts.dao().update("a", Update.increment(PartialAccount.CREDITS, 1));
    assertThat(bySpringData(accounts))
        .extracting(Account::getStatus, Account::getCredits, Account::getPin)
        .containsExactly("NEW", 6, "hash of 1");
  }

  @Test
  void whatASetterRefusesIsStillNotWritten() {
    RawTable<Account, PartialAccount, String> accounts =
        RawTable.on(Backend.MONGODB, Account.class, PartialAccount.class);
    PartialAccount.Builder account = PartialAccount.builder().id("a").status("NEW").credits(1);
    accounts.dao().create(account.build());

    assertThat(errorsOf(() -> accounts.dao().create(account.id("b").pin("").build())))
        .containsExactly("The row is not valid: the pin is empty");
    assertThat(errorsOf(() -> accounts.dao().update("a", Update.set(PartialAccount.PIN, ""))))
        .containsExactly("The row is not valid: the pin is empty");
  }

  @Test
  void thePersistenceCreatorIsUsed() {
    RawTable<Person, Person, String> people =
        RawTable.on(Backend.MONGODB, Person.class, Person.class);

    people.dao().create(new Person("a", 30));

    assertThat(people.dao().load("a"))
        .isEqualTo(new Person("a", 30))
        .isEqualTo(bySpringData(people));
  }

  enum Level {
    LOW,
    HIGH
  }

  @Data
  public static class Gauge {
    private Level level;

    public void setLevel(Level level) {
      this.level = level;
    }

    public void setLevel(String text) {
      this.level = Level.valueOf(text);
    }
  }

  @AutoPartial
  @Data
  @Document
  @StoredLike(SPRING_DATA)
  public static class Reading {
    @Id private String id;
    @Updatable private Instant at;
    @Updatable private Gauge gauge;

    public void setAt(Date at) {
      this.at = at.toInstant();
    }

    public void setAt(Instant at) {
      this.at = at;
    }
  }

  @Test
  void ofTwoSettersTheOneWithThePropertysTypeIsUsed() {
    SharedCollection<Reading, PartialReading> readings =
        new SharedCollection<>(Reading.class, PartialReading.class);

    readings.create("{at:'2024-01-01T00:00:00Z', gauge:{level:'LOW'}}");
    readings.patch("{at:'2025-01-01T00:00:00Z', gauge:{level:'HIGH'}}");

    Reading expected = readings.springDataLoads();
    assertThat(expected)
        .extracting("at", "gauge.level")
        .containsExactly(Instant.parse("2025-01-01T00:00:00Z"), Level.HIGH);
    assertThat(readings.dao().load(expected.getId())).isEqualTo(expected);
    assertThat(errorsOf(() -> readings.patch("{at:null}"))).containsExactly("at is required");
  }

  @AutoPartial
  @lombok.Setter
  @Document
  @StoredLike(value = SPRING_DATA, optionalByDefault = true)
  public static class Profile {
    @Id private String id;
    @Updatable private String name;
    @Updatable private String nick;
    private Integer retries;
    private List<String> tags;

    public String getId() {
      return id;
    }

    public String getName() {
      return name;
    }

    public String getNick() {
      return nick == null ? name : nick;
    }

    public int getRetries() {
      return retries == null ? 3 : retries;
    }

    public List<String> getTags() {
      return tags == null ? List.of() : tags;
    }
  }

  @Test
  void aGettersFallbackIsNotStored() {
    SharedCollection<Profile, PartialProfile> profiles =
        new SharedCollection<>(Profile.class, PartialProfile.class);
    Profile profile = new Profile();
    profile.setId("a");
    profile.setName("Ann");

    profiles.dao().create(PartialProfile.of(profile));
    assertThat(profiles.stored()).isEqualTo(SharedCollection.springDatasForm(profile));

    profiles.patch("{name:'Bo'}");
    profile.setName("Bo");
    assertThat(profiles.stored()).isEqualTo(SharedCollection.springDatasForm(profile));
    assertThat(profiles.dao().load("a").getNick()).isEqualTo("Bo");
  }

  @Data
  @Document
  @StoredLike(SPRING_DATA)
  public static class Vehicle {
    @Id private String id;
    @Updatable private String name;
  }

  @Data
  @EqualsAndHashCode(callSuper = true)
  public static class Truck extends Vehicle {
    private int axles;
  }

  @Test
  void aSubclasssRowIsWarnedOfOnceAndKeepsItsFields() {
    try (Logs logs = new Logs("io.stardao.storedlike")) {
      SharedCollection<Vehicle, Vehicle> vehicles =
          new SharedCollection<>(Vehicle.class, Vehicle.class);
      Vehicle plain = new Vehicle();
      plain.setId("a");
      vehicles.springDataSaves(plain);
      vehicles.dao().load("a");
      assertThat(logs.take()).isEmpty();
      Truck truck = new Truck();
      truck.setId("a");
      truck.setAxles(3);
      vehicles.springDataSaves(truck);

      vehicles.dao().load("a");
      vehicles.dao().load("a");
      vehicles.patch("{name:'Big'}");

      assertThat(logs.take())
          .singleElement()
          .asString()
          .contains("stored as " + Truck.class.getName() + " is loaded as");
      truck.setName("Big");
      assertThat(vehicles.springDataLoads()).isEqualTo(truck);
    }
  }

  @Data
  public static class Named {
    private String name;

    @DynamoDbAttribute("nm")
    public String getName() {
      return name;
    }
  }

  @Data
  @EqualsAndHashCode(callSuper = true)
  @NoArgsConstructor
  @AllArgsConstructor
  @DynamoDbBean
  @StoredLike(ENHANCED_CLIENT)
  public static class Player extends Named {
    private String id;
    private int lives = 3;

    @DynamoDbPartitionKey
    public String getId() {
      return id;
    }

    @Override
    public String getName() {
      return super.getName();
    }
  }

  @Test
  void aRowLoadsAsTheEnhancedClientLoadsIt() {
    RawTable<Player, Player, String> players =
        RawTable.on(Backend.DYNAMODB, Player.class, Player.class);
    Map<String, AttributeValue> item =
        Map.of("id", AttributeValue.fromS("a"), "name", AttributeValue.fromS("Ann"));
    String table = ((AbstractDynamoDao<?, ?, ?, ?>) players.dao()).getTableName();
    TestDynamo.client().putItem(put -> put.tableName(table).item(item));

    assertThat(players.dao().load("a"))
        .isEqualTo(TableSchema.fromBean(Player.class).mapToItem(item))
        .extracting(Player::getName, Player::getLives)
        .containsExactly("Ann", 3);
  }

  @Data
  @DynamoDbBean
  @StoredLike(ENHANCED_CLIENT)
  public static class Prefixed {
    private String id;
    private String name;

    public String getByName() {
      return "NAME#" + name;
    }

    public void setByName(String ignored) {}
  }

  @Test
  void anAttributeThatAGetterComputesIsRefused() {
    assertThatThrownBy(() -> new InMemoryDao<>(Prefixed.class, Prefixed.class))
        .isInstanceOf(InvalidModelException.class)
        .hasMessageContaining("'byName' is computed by its getter");
  }
}
