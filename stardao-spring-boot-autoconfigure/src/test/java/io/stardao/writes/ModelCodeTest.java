package io.stardao.writes;

import static io.stardao.jackson.JsonHelper.object;
import static io.stardao.jackson.JsonHelper.update;
import static io.stardao.testing.Checks.errorsOf;
import static io.stardao.testing.StoredRows.json;
import static io.stardao.testing.StoredRows.stored;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.fasterxml.jackson.annotation.JsonEnumDefaultValue;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Creatable;
import io.stardao.annotation.StoredLike;
import io.stardao.annotation.Updatable;
import io.stardao.annotation.Version;
import io.stardao.exception.InvalidModelException;
import io.stardao.jackson.JsonHelper;
import io.stardao.testing.Backend;
import io.stardao.testing.Logs;
import io.stardao.testing.RawTable;
import io.stardao.testing.StoredRows;
import io.stardao.update.Update;
import jakarta.validation.constraints.Size;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.bson.BsonDocument;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Writes to models whose own code refuses or changes values. */
class ModelCodeTest {
  @AutoPartial
  public record Contact(
      String id,
      @Updatable @Nullable String remindAt,
      @Updatable @Nullable String email,
      @Updatable @Nullable String phone) {
    public Contact {
      if (remindAt != null && email == null && phone == null) {
        throw new IllegalArgumentException("A reminder needs an email or a phone");
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aRuleThatOnlyTestsForNullIsKept(Backend backend) {
    var dao = backend.dao(Contact.class, PartialContact.class);
    Contact created = dao.create(object("{id:'a', remindAt:'9', email:'e'}", PartialContact.class));

    assertThat(errorsOf(() -> dao.update("a", update("{email:null}", PartialContact.class))))
        .containsExactly("The row is not valid: A reminder needs an email or a phone");
    assertThat(dao.load("a")).isEqualTo(created);
  }

  @AutoPartial
  public record Pair(
      @Creatable String id, @Creatable @Updatable @Size(min = 2) List<String> names) {
    public Pair {
      names = List.copyOf(new LinkedHashSet<>(names));
    }
  }

  @ParameterizedTest
  @EnumSource
  void constraintsHoldForWhatTheConstructorMakesOfAValue(Backend backend) {
    var dao = backend.dao(Pair.class, PartialPair.class);
    dao.createFrom(JsonHelper.create("{id:'a', names:['a','b']}", PartialPair.class));

    assertThat(errorsOf(() -> dao.update("a", update("{names:['c','c']}", PartialPair.class))))
        .containsExactly("names size must be between 2 and 2147483647");
    assertThat(
            errorsOf(
                () ->
                    dao.createFrom(
                        JsonHelper.create("{id:'b', names:['c','c']}", PartialPair.class))))
        .containsExactly("names size must be between 2 and 2147483647");
  }

  @AutoPartial
  public record Org(String id) {
    public Org {
      id = id.toLowerCase(Locale.ROOT);
    }
  }

  @Test
  void aKeyThatTheModelChangesIsStoredAsGivenAndReportedOnce() {
    var dao = Backend.MEMORY.dao(Org.class, PartialOrg.class);
    try (Logs logs = new Logs("io.stardao")) {
      dao.create(object("{id:'ACME'}", PartialOrg.class));
      dao.create(object("{id:'OTHER'}", PartialOrg.class));

      assertThat(logs.take())
          .singleElement()
          .asString()
          .startsWith("SEVERE")
          .contains("changes its key 'id'", "to map");
    }
    assertThat(stored(dao, "ACME")).isEqualTo(json("{id:'ACME'}"));
  }

  @AutoPartial
  public static class Account {
    @Creatable public String id;
    @Updatable public @Nullable String name;

    @Creatable
    @Updatable
    @JsonProperty(access = JsonProperty.Access.WRITE_ONLY)
    private String password;

    public String getPassword() {
      return password;
    }

    public void setPassword(String password) {
      this.password = "#" + password.hashCode();
    }
  }

  @AutoPartial
  @StoredLike(StoredLike.Mapper.SPRING_DATA)
  public static class SharedAccount extends Account {}

  @ParameterizedTest
  @EnumSource
  void aSecretIsNeverStoredAsItWasTyped(Backend backend) {
    var dao = backend.dao(Account.class, PartialAccount.class);
    StoredRows.put(dao, "{id:'a', password:'#1'}");

    assertThatExceptionOfType(InvalidModelException.class)
        .isThrownBy(
            () -> dao.createFrom(JsonHelper.create("{id:'b', password:'x'}", PartialAccount.class)))
        .withMessageContainingAll("'password'", "to map");
    assertThatExceptionOfType(InvalidModelException.class)
        .isThrownBy(() -> dao.update("a", update("{password:'x'}", PartialAccount.class)));
    dao.update("a", update("{name:'n'}", PartialAccount.class));

    assertThat(dao.streamAll()).hasSize(1);
    assertThat(stored(dao, "a")).isEqualTo(json("{id:'a', name:'n', password:'#1'}"));
  }

  @Test
  void norIsItInAnotherMappersTable() {
    var dao = Backend.MONGODB.dao(SharedAccount.class, PartialSharedAccount.class);
    var body = JsonHelper.create("{id:'a', password:'x'}", PartialSharedAccount.class);

    assertThatExceptionOfType(InvalidModelException.class)
        .isThrownBy(() -> dao.createFrom(body))
        .withMessageContainingAll("'password'", "to map");
    assertThat(dao.streamAll()).isEmpty();
  }

  @AutoPartial
  public record Login(
      @Creatable String id,
      @Creatable @Updatable @JsonProperty(access = JsonProperty.Access.WRITE_ONLY)
          String password) {
    public Login {
      password = password.startsWith("#") ? password : "#" + password.length();
    }
  }

  @ParameterizedTest
  @EnumSource
  void aSecretThatTheModelHashesOnlyOnceIsStoredHashed(Backend backend) {
    var dao = backend.dao(Login.class, PartialLogin.class);

    dao.createFrom(JsonHelper.create("{id:'a', password:'abc'}", PartialLogin.class));
    assertThat(stored(dao, "a")).isEqualTo(json("{id:'a', password:'#3'}"));

    dao.update("a", update("{password:'abcd'}", PartialLogin.class));
    assertThat(stored(dao, "a")).isEqualTo(json("{id:'a', password:'#4'}"));
  }

  public enum Colour {
    RED,
    @JsonEnumDefaultValue
    OTHER
  }

  public record Part(String sku) {}

  @AutoPartial
  public record Lamp(
      String id, @Updatable String name, int level, Colour colour, List<Part> parts, String html) {
    public Lamp {
      name = name.trim();
      level = Math.min(level, 10);
      html = html.replace("&", "&amp;");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aPatchNeverMakesALossyLoadPermanent(Backend backend) {
    var dao = backend.dao(Lamp.class, PartialLamp.class);
    String rest = "level:99, colour:'TEAL', parts:[{sku:'s', bin:7}], html:'a&b', extra:true}";
    StoredRows.put(dao, "{id:'a', name:'n', " + rest);

    dao.update("a", update("{name:' m '}", PartialLamp.class));
    dao.update("a", update("{name:' o '}", PartialLamp.class));

    assertThat(stored(dao, "a")).isEqualTo(json("{id:'a', name:'o', " + rest));
  }

  @AutoPartial
  public record Blob(String id, Map<String, Object> data, @Version long version) {}

  @Test
  void whatAModifyLeavesUnchangedKeepsItsStoredType() {
    RawTable<Blob, PartialBlob, String> table =
        RawTable.on(Backend.MONGODB, Blob.class, PartialBlob.class);
    String kept =
        """
        ref:{$oid:'0123456789abcdef01234567'},
        list:[{bytes:{$binary:{base64:'AQI=', subType:'80'}}}]""";
    table.put("{_id:'a', version:{$numberLong:'1'}, data:{" + kept + "}}");

    table
        .dao()
        .modify(
            "a",
            blob -> {
              Map<String, Object> copy = new LinkedHashMap<>(blob.data());
              copy.put("more", "x");
              return Update.set(PartialBlob.DATA, copy);
            });

    assertThat(table.stored().get("data"))
        .isEqualTo(BsonDocument.parse("{" + kept + ", more:'x'}"));
  }
}
