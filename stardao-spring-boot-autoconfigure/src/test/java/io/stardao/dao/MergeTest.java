package io.stardao.dao;

import static io.stardao.testing.Checks.errorsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Creatable;
import io.stardao.annotation.ReplaceWhole;
import io.stardao.annotation.StorageName;
import io.stardao.annotation.Updatable;
import io.stardao.exception.StaleVersionException;
import io.stardao.jackson.JsonHelper;
import io.stardao.testing.Backend;
import io.stardao.update.ExpectedVersion;
import io.stardao.update.Update;
import jakarta.validation.Valid;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.time.DayOfWeek;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Nested merges, on every store. */
@ParameterizedClass
@EnumSource(Backend.class)
class MergeTest {
  @AutoPartial
  record Site(
      String id,
      @Updatable Optional<@Valid Place> place,
      @Updatable @ReplaceWhole Optional<Place> billing,
      @Updatable Optional<Point> point,
      @Updatable Optional<Map<String, String>> settings,
      @Updatable Optional<@Size(max = 2) Map<@Size(max = 5) String, @NotBlank String>> labels,
      @Updatable Optional<Map<String, @Valid Place>> offices,
      @Updatable Optional<Map<String, Object>> extra,
      @Updatable Optional<Map<DayOfWeek, Integer>> hours,
      @Updatable Optional<List<@Valid Place>> branches,
      @Updatable Optional<Account> account,
      @Updatable Optional<List<Account>> accounts,
      @Updatable Optional<@Valid Range> range,
      @Updatable Optional<@Valid Pet> pet) {}

  record Place(
      String street,
      String city,
      Optional<@Size(max = 5) String> zip,
      Optional<Map<String, String>> notes) {}

  @ReplaceWhole
  record Point(int x, int y) {
    Point {
      if (x < 0) {
        throw new IllegalArgumentException("x is negative");
      }
    }
  }

  record Account(@Updatable String name, @Creatable Optional<String> login, boolean admin) {}

  record Range(int min, int max) {
    @AssertTrue
    public boolean isOrdered() {
      return min <= max;
    }
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  @JsonSubTypes({
    @JsonSubTypes.Type(value = Cat.class, name = "cat"),
    @JsonSubTypes.Type(value = Dog.class, name = "dog")
  })
  interface Pet {}

  record Cat(@Max(9) int lives, @StorageName("b") Optional<Instant> born) implements Pet {}

  record Dog(@Updatable String name, Optional<String> licence) implements Pet {}

  private final Dao<Site, PartialSite, String, String> sites;
  private final String id;

  MergeTest(Backend backend) {
    sites = backend.dao(Site.class, PartialSite.class);
    id = sites.create(PartialSite.builder().build()).id();
  }

  private static Update<PartialSite> update(String body) {
    return JsonHelper.update(body, PartialSite.class);
  }

  /** Applies the patches, checking that applyTo foretells each result. */
  private void apply(String... bodies) {
    for (String body : bodies) {
      Site foretold = update(body).applyTo(sites.load(id));
      assertThat(sites.updateAndLoad(id, update(body))).isEqualTo(foretold);
    }
  }

  private void assertStored(String json) {
    assertThat(sites.load(id))
        .isEqualTo(JsonHelper.object("{id:'" + id + "'," + json + "}", Site.class));
  }

  private List<String> refusalOf(String body) {
    Site before = sites.load(id);
    List<String> errors = errorsOf(() -> sites.update(id, update(body)));
    assertThat(sites.load(id)).isEqualTo(before);
    return errors;
  }

  @Test
  void keepsTheSiblingsOfANestedChange() {
    apply("{place:{street:'a', city:'b', zip:'1'}}", "{place:{street:'x', zip:null}}");

    assertStored("place:{street:'x', city:'b'}");
  }

  @Test
  void aMergeThatCreatesItsParentMustBeComplete() {
    assertThat(refusalOf("{place:{street:'x'}, settings:{a:'b'}}"))
        .containsExactly("place.city is required");
    assertThat(refusalOf("{place:{}}"))
        .containsExactly("place.city is required", "place.street is required");
    apply("{offices:{hq:{street:'a', city:'b'}}}");
    assertThat(refusalOf("{offices:{hq:{city:'c'}, lab:{street:'x'}}}"))
        .containsExactly("offices[lab].city is required");
  }

  @Test
  void aRequiredMemberCannotBeUnset() {
    apply("{place:{street:'a', city:'b'}}");

    assertThat(refusalOf("{place:{city:null, street:''}}"))
        .containsExactly("place.city is required", "place.street is required");
  }

  @Test
  void mergesAtAnyDepthAndCreatesWhatIsMissing() {
    apply(
        "{offices:{hq:{street:'a', city:'b'}}}",
        "{offices:{hq:{notes:{door:'red', gone:null}}, lab:{street:'c', city:'d'}}}",
        "{offices:{hq:{notes:{floor:''}}, lab:null}}");

    assertStored("offices:{hq:{street:'a', city:'b', notes:{door:'red', floor:''}}}");
  }

  @Test
  void anEmptyObjectCreatesAMapAndLeavesAnExistingOne() {
    apply("{settings:{}}");
    assertStored("settings:{}");

    apply("{settings:{a:'1'}}", "{settings:{}}");
    assertStored("settings:{a:'1'}");
  }

  @Test
  void anArrayReplaces() {
    apply(
        "{branches:[{street:'a', city:'b', zip:'1'}, {street:'c', city:'d'}]}",
        "{branches:[{street:'e', city:'f', zip:''}]}");

    assertStored("branches:[{street:'e', city:'f', zip:''}]");
    assertThat(refusalOf("{branches:[{street:'e', zip:'123456', nope:1}, null]}"))
        .containsExactly(
            "branches[0].city is required",
            "branches[0].nope does not exist",
            "branches[0].zip size must be between 0 and 5",
            "branches[1] is required");
  }

  @Test
  void replaceWholeReplacesOnAPropertyAndOnAType() {
    apply(
        "{billing:{street:'a', city:'b', zip:'1', notes:{a:'b'}}, point:{x:1, y:2}}",
        "{billing:{street:'c', city:'d', notes:{c:'d'}}}");

    assertStored("billing:{street:'c', city:'d', notes:{c:'d'}}, point:{x:1, y:2}");
    assertThat(refusalOf("{billing:{street:'x'}, point:{x:5}}"))
        .containsExactly("billing.city is required", "point.y is required");
    assertThat(refusalOf("{point:{x:-1, y:0}}"))
        .containsExactly("point is not valid: x is negative");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "$oid",
        "$set",
        "example.com",
        "a.$.b",
        "0",
        "first name",
        "#n",
        ":v",
        "a[0]",
        "Zoë"
      })
  void keysAreData(String key) {
    apply("{settings:{'" + key + "':'5f0000000000000000000002'}}", "{settings:{plain:'$plain'}}");
    assertThat(sites.load(id).settings())
        .contains(Map.of(key, "5f0000000000000000000002", "plain", "$plain"));

    apply(
        "{settings:{'" + key + "':'other'}, offices:{'" + key + "':{street:'a', city:'b'}}}",
        "{settings:{'" + key + "':null}, offices:{'" + key + "':{city:'c'}}}");
    assertStored("settings:{plain:'$plain'}, offices:{'" + key + "':{street:'a', city:'c'}}");
  }

  @Test
  void refusesAKeyThatAStoreCannotHold() {
    assertThat(refusalOf("{settings:{'':'x'}}"))
        .containsExactly(
            "settings[] has a key that is empty or holds a NUL character, which cannot be stored");
    assertThat(refusalOf("{branches:[{street:'a', city:'b', notes:{'a\\u0000':'x'}}]}"))
        .singleElement()
        .asString()
        .startsWith("branches[0].notes[a");
  }

  @Test
  void anUntypedValueMergesAsJsonDoes() {
    apply(
        "{extra:{a:{b:1, c:[1, null, {d:null}]}, s:'text', f:1.5}}",
        "{extra:{a:{b:null, e:true}, s:{now:'object'}}}");

    assertStored("extra:{a:{c:[1, null, {d:null}], e:true}, s:{now:'object'}, f:1.5}");
  }

  @Test
  void mapKeysKeepTheirType() {
    apply("{hours:{MONDAY:8}}", "{hours:{FRIDAY:4}}");

    assertThat(sites.load(id).hours()).contains(Map.of(DayOfWeek.MONDAY, 8, DayOfWeek.FRIDAY, 4));
    assertThat(refusalOf("{hours:{SOMEDAY:1}}"))
        .containsExactly("hours[SOMEDAY] is not a valid key");
  }

  @Test
  void aConstraintOnAWholeMapSeesTheStoredEntries() {
    apply("{labels:{a:'1'}}", "{labels:{b:'2'}}", "{labels:{a:null, c:'3'}}");

    assertThat(refusalOf("{labels:{d:'4'}}"))
        .containsExactly("labels size must be between 0 and 2");
    assertThat(refusalOf("{labels:{b:' ', toolong:'x'}}"))
        .containsExactly(
            "labels[b] must not be blank", "labels[toolong] size must be between 0 and 5");
  }

  @Test
  void aRuleAcrossNestedPropertiesSeesTheStoredOnes() {
    apply("{range:{min:1, max:5}}", "{range:{min:4}}");

    assertThat(refusalOf("{range:{min:6}}")).containsExactly("range.ordered must be true");
  }

  @Test
  void aNestedTypeThatMarksPermissionsIsCheckedPropertyByProperty() {
    sites.update(
        id,
        sites.updateOf(
            PartialSite.builder().account(new Account("a", Optional.of("l"), true)).build()));

    assertThat(refusalOf("{account:{admin:false, login:null}, accounts:[{name:'b', admin:true}]}"))
        .containsExactly(
            "account.admin is not updatable",
            "account.login is not updatable",
            "accounts[0].admin is not updatable");
    apply("{account:{name:'b'}, accounts:[{name:'c'}]}");
    sites.update(id, update("{account:{login:'m'}}").trusted());
    assertStored("account:{name:'b', login:'m', admin:true}, accounts:[{name:'c', admin:false}]");
  }

  @Test
  void aPolymorphicValueIsReplacedAndCheckedAsItsOwnType() {
    apply(
        "{pet:{kind:'dog', name:'Rex'}}",
        "{pet:{born:'2020-01-01T00:00:00Z', kind:'cat', lives:9}}");

    assertThat(sites.load(id).pet())
        .contains(new Cat(9, Optional.of(Instant.parse("2020-01-01T00:00:00Z"))));
    assertThat(refusalOf("{pet:{kind:'cat', lives:10, nope:1}}"))
        .containsExactly("pet.lives must be less than or equal to 9", "pet.nope does not exist");
    assertThat(refusalOf("{pet:{kind:'cat', lives:1.9}}"))
        .singleElement()
        .asString()
        .startsWith("pet.lives must be a whole number");
    assertThat(refusalOf("{pet:{kind:'dog', name:'Rex', licence:'x'}}"))
        .containsExactly("pet.licence is not updatable");
    assertThat(refusalOf("{pet:{kind:'fish'}}"))
        .containsExactly("pet.kind is not one of the allowed values");
  }

  @Test
  void aCombinedUpdateDoesWhatItsPartsDoInTurn() {
    apply("{settings:{old:'1'}, place:{street:'a', city:'b', zip:'1'}}");
    Update<PartialSite> whole =
        sites.updateOf(
            PartialSite.builder()
                .place(new Place("c", "d", Optional.empty(), Optional.empty()))
                .build());

    sites.update(
        id,
        update("{settings:null}")
            .and(update("{settings:{a:'1', b:'2'}}"))
            .and(whole)
            .and(update("{settings:{a:null}, place:{city:'e'}}")));

    assertStored("settings:{b:'2'}, place:{street:'c', city:'e'}");
  }

  @Test
  void aModelWithoutAVersionCannotMeetAnExpectation() {
    assertThatExceptionOfType(StaleVersionException.class)
        .isThrownBy(
            () -> sites.update(id, update("{settings:{}}").expecting(ExpectedVersion.of(0))))
        .withMessageContaining("has no version");
    assertThatExceptionOfType(StaleVersionException.class).isThrownBy(() -> sites.delete(id, 1));
    assertThatExceptionOfType(IllegalStateException.class)
        .isThrownBy(() -> sites.modify(id, site -> update("{}")))
        .withMessageContaining("@Version");
    assertStored("");
  }
}
