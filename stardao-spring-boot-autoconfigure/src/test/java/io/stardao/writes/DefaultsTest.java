package io.stardao.writes;

import static io.stardao.jackson.JsonHelper.object;
import static io.stardao.jackson.JsonHelper.update;
import static io.stardao.testing.Checks.errorsOf;
import static io.stardao.testing.StoredRows.json;
import static io.stardao.testing.StoredRows.stored;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Creatable;
import io.stardao.annotation.Unique;
import io.stardao.annotation.Updatable;
import io.stardao.exception.DataConflictException;
import io.stardao.jackson.JsonHelper;
import io.stardao.testing.Backend;
import io.stardao.testing.StoredRows;
import io.stardao.update.Update;
import jakarta.validation.constraints.NotBlank;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Defaults and derived values count however they are spelled, and are stored. */
class DefaultsTest {
  static String slugOf(String title) {
    return title.toLowerCase(Locale.ROOT).replace(' ', '-');
  }

  @AutoPartial
  public record Employee(
      String id, String mail, @Updatable @Nullable String leftAt, @Unique @Nullable String key) {
    public Employee {
      key = leftAt == null ? mail : null;
    }
  }

  @ParameterizedTest
  @EnumSource
  void aDerivedKeyIsUniqueUntilItsSourceFreesIt(Backend backend) {
    var dao = backend.dao(Employee.class, PartialEmployee.class);
    dao.create(object("{id:'a', mail:'m'}", PartialEmployee.class));
    PartialEmployee second = object("{id:'b', mail:'m'}", PartialEmployee.class);

    assertThatExceptionOfType(DataConflictException.class).isThrownBy(() -> dao.create(second));
    dao.update("a", update("{leftAt:'May'}", PartialEmployee.class));

    assertThat(dao.create(second).key()).isEqualTo("m");
    assertThat(stored(dao, "a")).isEqualTo(json("{id:'a', mail:'m', leftAt:'May'}"));
  }

  @AutoPartial
  public record Page(
      @Creatable String id,
      @Creatable @Updatable String title,
      @Creatable @Updatable String role,
      String slug,
      @Nullable String link) {
    public Page {
      role = requireNonNullElse(role, "member");
      slug = slugOf(title);
      link = link == null ? slugOf(title) : link;
    }
  }

  @ParameterizedTest
  @EnumSource
  void aRequiredPropertyMayComeFromTheConstructor(Backend backend) {
    var dao = backend.dao(Page.class, PartialPage.class);

    dao.createFrom(JsonHelper.create("{id:'a', title:'A B'}", PartialPage.class));

    assertThat(stored(dao, "a"))
        .isEqualTo(json("{id:'a', title:'A B', role:'member', slug:'a-b', link:'a-b'}"));
  }

  @ParameterizedTest
  @EnumSource
  void whatTheConstructorCannotDoWithoutIsReportedAsMissing(Backend backend) {
    var dao = backend.dao(Page.class, PartialPage.class);

    assertThat(
            errorsOf(
                () -> dao.createFrom(JsonHelper.create("{id:'a', role:'r'}", PartialPage.class))))
        .containsExactly("title is required");
  }

  @ParameterizedTest
  @EnumSource
  void aDefaultStaysWhileADerivedValueFollowsItsSource(Backend backend) {
    var dao = backend.dao(Page.class, PartialPage.class);
    dao.create(object("{id:'new', title:'A B'}", PartialPage.class));
    StoredRows.put(dao, "{id:'old', title:'A B', role:'member', slug:'a-b'}");

    for (String id : List.of("new", "old")) {
      dao.update(id, update("{title:'C D'}", PartialPage.class));

      assertThat(dao.load(id)).isEqualTo(new Page(id, "C D", "member", "c-d", "a-b"));
      assertThat(stored(dao, id).get("slug").asString()).isEqualTo("c-d");
    }
  }

  @AutoPartial
  public static class Bean {
    @Creatable public String id;
    @Creatable public String role = "member";
    @Creatable public int seats = 5;
    @Creatable public List<String> tags = new ArrayList<>();
  }

  @ParameterizedTest
  @EnumSource
  void aFieldsInitialiserIsADefault(Backend backend) {
    var dao = backend.dao(Bean.class, PartialBean.class);

    dao.createFrom(JsonHelper.create("{id:'a'}", PartialBean.class));

    assertThat(stored(dao, "a")).isEqualTo(json("{id:'a', role:'member', seats:5, tags:[]}"));
  }

  public record Address(String city, String country, @Nullable String label) {
    public Address {
      country = requireNonNullElse(country, "NZ");
      label = city + ", " + country;
    }
  }

  @AutoPartial
  public record Shop(
      @Creatable String id,
      @Creatable @Updatable Address address,
      @Creatable @Updatable List<Address> depots) {}

  @ParameterizedTest
  @EnumSource
  void nestedDefaultsAndDerivedValuesAreStored(Backend backend) {
    var dao = backend.dao(Shop.class, PartialShop.class);
    dao.createFrom(
        JsonHelper.create("{id:'a', address:{city:'A'}, depots:[{city:'B'}]}", PartialShop.class));

    dao.update("a", update("{address:{city:'C'}}", PartialShop.class));

    assertThat(stored(dao, "a"))
        .isEqualTo(
            json(
                """
                {id:'a', address:{city:'C', country:'NZ', label:'C, NZ'},
                 depots:[{city:'B', country:'NZ', label:'B, NZ'}]}"""));
  }

  @AutoPartial
  public record Token(
      String id,
      @Updatable @Nullable String note,
      @Nullable Long issued,
      @Updatable @Nullable UUID secret) {
    public Token {
      issued = issued == null ? System.currentTimeMillis() : issued;
      secret = secret == null ? UUID.randomUUID() : secret;
    }
  }

  @ParameterizedTest
  @EnumSource
  void aDefaultFromTheClockOrAtRandomIsDrawnOnce(Backend backend) {
    var dao = backend.dao(Token.class, PartialToken.class);
    Token created = dao.create(object("{id:'a'}", PartialToken.class));
    assertThat(stored(dao, "a").get("issued").asLong()).isEqualTo(created.issued());

    Token patched = dao.updateAndLoad("a", update("{secret:null}", PartialToken.class));

    assertThat(patched.secret()).isNotEqualTo(created.secret());
    assertThat(dao.load("a")).isEqualTo(new Token("a", null, created.issued(), patched.secret()));
  }

  @ParameterizedTest
  @EnumSource
  void anyWriteSettlesTheVaryingDefaultsThatAnOldRowLacks(Backend backend) {
    var dao = backend.dao(Token.class, PartialToken.class);
    StoredRows.put(dao, "{id:'a'}");

    Token patched = dao.updateAndLoad("a", update("{note:'n'}", PartialToken.class));

    assertThat(stored(dao, "a").propertyNames()).contains("issued", "secret");
    assertThat(dao.load("a")).isEqualTo(patched);
  }

  @AutoPartial
  public record Task(
      @Creatable String id, @Creatable @NotBlank String name, @Nullable String owner) {
    public Task {
      name = requireNonNullElse(name, "");
      owner = requireNonNullElse(owner, "nobody");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aDefaultThatBreaksItsConstraintCountsAsMissing(Backend backend) {
    var dao = backend.dao(Task.class, PartialTask.class);

    assertThat(errorsOf(() -> dao.createFrom(JsonHelper.create("{id:'a'}", PartialTask.class))))
        .containsExactly("name is required");
  }

  @ParameterizedTest
  @EnumSource
  void aConstantDefaultStaysAbsentSoThatItCanBeClaimedOnce(Backend backend) {
    var dao = backend.dao(Task.class, PartialTask.class);
    assertThat(dao.create(object("{id:'a', name:'n'}", PartialTask.class)).owner())
        .isEqualTo("nobody");
    dao.update("a", Update.set(PartialTask.NAME, "m"));
    Update<PartialTask> claim = Update.set(PartialTask.OWNER, "me").onlyIfAbsent(PartialTask.OWNER);

    assertThat(dao.updateAndLoad("a", claim).owner()).isEqualTo("me");
    assertThatExceptionOfType(DataConflictException.class).isThrownBy(() -> dao.update("a", claim));

    dao.update("a", Update.unset(PartialTask.OWNER));
    assertThat(stored(dao, "a")).isEqualTo(json("{id:'a', name:'m'}"));
  }
}
