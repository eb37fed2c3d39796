package io.stardao.mapping.peers;

import static io.stardao.annotation.StoredLike.Mapper.ENHANCED_CLIENT;
import static io.stardao.annotation.StoredLike.Mapper.SPRING_DATA;
import static io.stardao.testing.Checks.errorsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.StoredLike;
import io.stardao.annotation.Updatable;
import io.stardao.dao.Dao;
import io.stardao.exception.InvalidModelException;
import io.stardao.jackson.JsonHelper;
import io.stardao.testing.Backend;
import io.stardao.testing.RawTable;
import io.stardao.transfer.Transfer;
import io.stardao.update.Update;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.List;
import lombok.Data;
import lombok.EqualsAndHashCode;
import lombok.Getter;
import lombok.Setter;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.data.annotation.Id;
import org.springframework.data.annotation.Transient;
import org.springframework.data.mongodb.core.mapping.Document;
import org.springframework.data.mongodb.core.mapping.TextScore;
import org.springframework.data.mongodb.core.query.Criteria;
import software.amazon.awssdk.enhanced.dynamodb.TableSchema;
import software.amazon.awssdk.enhanced.dynamodb.mapper.annotations.DynamoDbBean;
import software.amazon.awssdk.enhanced.dynamodb.mapper.annotations.DynamoDbPartitionKey;
import tools.jackson.databind.json.JsonMapper;

/** The other mapper's rules decide what is stored, and Jackson's only what a body may hold. */
public class HiddenFieldsTest {
  @Data
  public static class Audited {
    @JsonIgnore private String importedFrom;
  }

  @Data
  public static class Address {
    private String city;
    @JsonIgnore private String geohash;

    @Getter(lombok.AccessLevel.NONE)
    private boolean forced;

    public boolean hasForced() {
      return forced;
    }
  }

  public record Door(String name, @JsonIgnore String code) {}

  @AutoPartial
  @Data
  @EqualsAndHashCode(callSuper = true)
  @Document
  @JsonIgnoreProperties("salt")
  @StoredLike(SPRING_DATA)
  public static class User extends Audited {
    @Id private String id;
    @Updatable private String name;
    @Updatable @JsonIgnore private boolean admin;

    private boolean isLocked;

    @Updatable private String pin;

    private String salt;

    @Getter(lombok.AccessLevel.NONE)
    @Setter(lombok.AccessLevel.NONE)
    private int logins = 7;

    @Updatable
    @Getter(lombok.AccessLevel.NONE)
    private String hint;

    @Updatable private @Nullable Address address;
    @Updatable private @Nullable List<Door> doors;
    @JsonIgnore @Transient private Thread worker;
    @JsonIgnore @TextScore private Float score;

    @JsonIgnore
    public boolean isLocked() {
      return isLocked;
    }

    @JsonIgnore
    public String getPin() {
      return pin;
    }

    @JsonProperty
    public void setPin(String pin) {
      this.pin = pin;
    }
  }

  private static User ann() {
    User ann = new User();
    ann.setId("a");
    ann.setName("Ann");
    ann.setAdmin(true);
    ann.setLocked(true);
    ann.setPin("1234");
    ann.setSalt("pepper");
    ann.setHint("cat");
    ann.setImportedFrom("ldap");
    ann.logins = 3;
    ann.setAddress(new Address());
    ann.getAddress().setCity("Oslo");
    ann.getAddress().setGeohash("u4xs");
    ann.getAddress().setForced(true);
    ann.setDoors(List.of(new Door("front", "42")));
    return ann;
  }

  private final SharedCollection<User, PartialUser> users =
      new SharedCollection<>(User.class, PartialUser.class);

  @Test
  void whatSpringDataWroteLoadsWhole() {
    users.springDataSaves(ann());

    assertThat(users.dao().load("a")).isEqualTo(ann());
  }

  @Test
  void aCreateStoresWhatSpringDataWould() {
    users.dao().create(PartialUser.of(ann()));

    assertThat(users.stored()).isEqualTo(SharedCollection.springDatasForm(ann()));
  }

  @Test
  void aPatchKeepsTheHiddenFieldsAtAnyDepth() {
    users.springDataSaves(ann());
    User expected = ann();
    expected.setName("Bo");
    expected.getAddress().setCity("Bergen");

    users.patch("{name:'Bo', address:{city:'Bergen'}}");

    assertThat(users.stored()).isEqualTo(SharedCollection.springDatasForm(expected));
  }

  @Test
  void replacingItsParentRemovesAHiddenField() {
    users.springDataSaves(ann());

    users.patch("{doors:[{name:'back'}]}");

    assertThat(users.springDataLoads().getDoors()).containsExactly(new Door("back", null));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "{admin:false} | admin",
        "{locked:false} | locked",
        "{salt:'x'} | salt",
        "{logins:0} | logins",
        "{importedFrom:'x'} | importedFrom",
        "{address:{geohash:'x'}} | address.geohash",
        "{doors:[{name:'x', code:'1'}]} | doors[0].code"
      })
  void noClientCanSetAHiddenField(String body, String field) {
    users.springDataSaves(ann());

    assertThat(errorsOf(() -> users.patch(body))).containsExactly(field + " does not exist");
    assertThat(users.springDataLoads()).isEqualTo(ann());
  }

  @Test
  void aClientCanSetWhatJacksonOnlyDoesNotWrite() {
    users.springDataSaves(ann());

    users.patch("{pin:'0000', hint:'dog', address:{forced:false}}");

    assertThat(users.springDataLoads())
        .extracting("pin", "hint", "address.forced")
        .containsExactly("0000", "dog", false);
  }

  @Test
  void aClientsCreateGivesTheHiddenFieldsTheirInitialValues() {
    User expected = new User();
    expected.setId(users.create("{name:'Ann'}").getId());
    expected.setName("Ann");

    assertThat(users.springDataLoads()).isEqualTo(expected);
  }

  @Test
  void codeSetsAHiddenFieldAndSpringDataFindsIt() {
    users.create("{name:'Ann'}");

    users
        .dao()
        .update(
            users.springDataLoads().getId(),
            Update.set(PartialUser.ADMIN, true).and(Update.increment(PartialUser.LOGINS, 1)));

    assertThat(users.springDataFinds(Criteria.where("admin").is(true).and("logins").is(8)))
        .hasSize(1);
  }

  @Test
  void aValueFromCodeKeepsItsHiddenFieldUnderAClientsPatch() {
    users.springDataSaves(ann());
    Address moved = new Address();
    moved.setCity("Rome");
    moved.setGeohash("sr2y");

    users
        .dao()
        .update(
            "a",
            Update.set(PartialUser.ADDRESS, moved)
                .and(JsonHelper.update("{address:{city:'Roma'}}", PartialUser.class)));

    assertThat(users.springDataLoads().getAddress())
        .extracting("city", "geohash")
        .containsExactly("Roma", "sr2y");
  }

  @Test
  void thePartialHidesThemFromJsonAndFromItsText() {
    PartialUser partial =
        PartialUser.of(ann()).toBuilder().address((Address) null).doors((List<Door>) null).build();

    assertThat(partial.getSalt()).contains("pepper");
    assertThat(JsonHelper.json(partial)).isEqualTo("{\"id\":\"a\",\"name\":\"Ann\"}");
    assertThat(partial.toString())
        .contains("salt=<hidden>")
        .doesNotContain("pepper", "1234", "ldap", "true");
    assertThat(JsonMapper.shared().readValue("{\"admin\":true,\"salt\":\"x\"}", PartialUser.class))
        .isEqualTo(PartialUser.builder().build());
  }

  @Test
  void anUpdateOfAHiddenFieldIsNotWrittenAsJson() {
    assertThatThrownBy(() -> JsonHelper.json(Update.set(PartialUser.SALT, "pepper")))
        .hasMessageContaining("'salt', which JSON hides");
  }

  @ParameterizedTest
  @EnumSource(Backend.class)
  void anExportKeepsThem(Backend backend) throws Exception {
    users.springDataSaves(ann());
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    Dao<User, PartialUser, String, String> copy = backend.dao(User.class, PartialUser.class);

    Transfer.of(users.dao()).exportTo(file);
    Transfer.of(copy).importFrom(new ByteArrayInputStream(file.toByteArray()));

    assertThat(copy.load("a")).isEqualTo(ann());
  }

  @AutoPartial
  @Data
  @StoredLike(SPRING_DATA)
  public static class Unseen {
    private String id;

    @Getter(onMethod_ = @JsonIgnore)
    private String hash;
  }

  @Test
  void aPartialThatShowsAHiddenFieldIsRefused() {
    assertThatThrownBy(() -> Backend.MEMORY.dao(Unseen.class, PartialUnseen.class))
        .isInstanceOf(InvalidModelException.class)
        .hasMessageContaining("'hash' is in its JSON");
  }

  record Building(String id, @Updatable Door door) {}

  @StoredLike(SPRING_DATA)
  record Shared(String id, @Updatable Door door, @JsonIgnore String owner) {}

  @Test
  void anOrdinaryModelThatHoldsTheSameClassStillLeavesThemOut() {
    Dao<Shared, Shared, String, String> shared = Backend.MEMORY.dao(Shared.class, Shared.class);
    Dao<Building, Building, String, String> own =
        Backend.MEMORY.dao(Building.class, Building.class);
    own.create(new Building("a", new Door("front", "42")));
    shared.create(new Shared("a", new Door("front", "42"), "Ann"));

    assertThat(
            own.updateAndLoad("a", JsonHelper.update("{door:{name:'back'}}", Building.class))
                .door())
        .isEqualTo(new Door("back", null));
    assertThat(shared.updateAndLoad("a", JsonHelper.update("{door:{name:'back'}}", Shared.class)))
        .isEqualTo(new Shared("a", new Door("back", "42"), "Ann"));
    assertThat(errorsOf(() -> shared.update("a", JsonHelper.update("{owner:'Bo'}", Shared.class))))
        .containsExactly("owner does not exist");
  }

  @AutoPartial
  @Data
  @DynamoDbBean
  @StoredLike(ENHANCED_CLIENT)
  public static class Member {
    @Getter(onMethod_ = @DynamoDbPartitionKey)
    private String id;

    @Updatable private String name;
    @JsonIgnore private boolean admin;
    @Updatable private Card card;

    @Getter(lombok.AccessLevel.NONE)
    private String neverStored;
  }

  @Data
  @DynamoDbBean
  public static class Card {
    private String label;

    @Getter(onMethod_ = @JsonIgnore)
    private String number;
  }

  @Test
  void theEnhancedClientsHiddenAttributesAreStoredAndKept() {
    RawTable<Member, PartialMember, String> members =
        RawTable.on(Backend.DYNAMODB, Member.class, PartialMember.class);
    Member ann = new Member();
    ann.setId("a");
    ann.setName("Ann");
    ann.setAdmin(true);
    ann.setCard(new Card());
    ann.getCard().setLabel("red");
    ann.getCard().setNumber("4242");

    assertThat(members.dao().create(PartialMember.of(ann))).isEqualTo(ann);
    members.dao().update("a", JsonHelper.update("{card:{label:'blue'}}", PartialMember.class));

    ann.getCard().setLabel("blue");
    assertThat(members.stored()).isEqualTo(TableSchema.fromBean(Member.class).itemToMap(ann, true));
    assertThat(
            errorsOf(
                () ->
                    members
                        .dao()
                        .update("a", JsonHelper.update("{admin:false}", PartialMember.class))))
        .containsExactly("admin does not exist");
  }
}
