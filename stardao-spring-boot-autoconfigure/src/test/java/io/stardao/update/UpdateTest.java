package io.stardao.update;

import static io.stardao.testing.Checks.errorsOf;
import static io.stardao.testing.Org.patch;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stardao.jackson.JsonHelper;
import io.stardao.testing.Backend;
import io.stardao.testing.Org;
import io.stardao.testing.PartialOrg;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UpdateTest {
  @Test
  void aMergedObjectIsASetFieldAndIsInThePartialOnlyIfComplete() {
    assertThat(patch("{address:{street:'a'}}").getSetFields()).containsExactly("address");
    assertThat(patch("{address:{street:'a'}}").getPartial().address()).isEmpty();
    assertThat(patch("{address:{street:'a', city:'b'}, settings:{a:'1', b:null}}").getPartial())
        .isEqualTo(
            PartialOrg.builder()
                .address(Org.Address.of("a", "b"))
                .settings(Map.of("a", "1"))
                .build());
  }

  @Test
  void isUpdateFieldFollowsPathsAndCountsAReplacedParent() {
    Update<PartialOrg> update = patch("{address:{zip:null}, settings:{'example.com':'x'}}");

    assertThat(List.of("address", "address.zip", "settings", "settings.example.com"))
        .allMatch(update::isUpdateField);
    assertThat(List.of("name", "address.city", "addr", "settings.example", ""))
        .noneMatch(update::isUpdateField);
    assertThat(patch("{address:null}").isUpdateField("address.city")).isTrue();
    assertThat(
            Update.of(PartialOrg.builder().settings(Map.of()).build(), Set.of("settings"))
                .isUpdateField("settings.a"))
        .isTrue();
  }

  @Test
  void aSetFieldWithNoValueIsUnset() {
    Update<PartialOrg> update =
        Update.of(Org.acme().build(), List.of("name", "email", "slug"), List.of("slug"));

    assertThat(update.getSetFields()).containsExactly("name");
    assertThat(update.getRemoveFields()).containsExactly("email", "slug");
  }

  @Test
  void theLaterUpdateWinsButEveryExpectationHolds() {
    Update<PartialOrg> both =
        patch("{name:'a', email:null, counter:1}")
            .expecting(ExpectedVersion.of(1, 2))
            .and(patch("{name:null, email:'b'}").expecting(ExpectedVersion.of(2, 3)));

    assertThat(JsonHelper.json(both)).isEqualTo("{\"name\":null,\"email\":\"b\",\"counter\":1}");
    assertThat(both.getExpectedVersion()).isEqualTo(ExpectedVersion.of(2));
    assertThat(
            both.expecting(ExpectedVersion.none())
                .expecting(ExpectedVersion.any())
                .getExpectedVersion())
        .isEqualTo(ExpectedVersion.of(2));
    assertThat(both.expecting(ExpectedVersion.of(9)).getExpectedVersion().getVersions())
        .contains(Set.of());
  }

  @Test
  void applyToLeavesTheStampsAndRefusesUnknownProperties() {
    Org org = Backend.MEMORY.dao(Org.class, PartialOrg.class).create(Org.acme().build());

    assertThat(PartialOrg.of(patch("{name:'New'}").applyTo(org)))
        .isEqualTo(PartialOrg.of(org).toBuilder().name("New").build());
    assertThat(errorsOf(() -> patch("{address:{nope:1}}").applyTo(org)))
        .containsExactly("address.nope does not exist");
  }

  @Test
  void neitherItsTextNorAnErrorLetsAClientWriteALogLine() {
    Update<PartialOrg> update = patch("{name:'secret', email:null, 'x\\nERROR forged':1}");

    assertThat(update).hasToString("Update[set=[name, ?], remove=[email]]");
    assertThatThrownBy(() -> Backend.MEMORY.dao(Org.class, PartialOrg.class).update(1L, update))
        .hasMessage("x\\" + "u000aERROR forged does not exist");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      "1"               | [1]
      "1", "3" ,"0"     | [0, 1, 3]
      W/"1"             | []
      W/"1", "2"        | [2]
      "a,b", "2"        | [2]
      1                 | []
      "01"              | []
      "1" "2"           | []
      "1", *            | []
      ''                | []
      "99999999999999999999" | []
      """)
  void ifMatchComparesStronglyAndMatchesNothingWhenMalformed(String header, String versions) {
    assertThat(ExpectedVersion.fromIfMatch(header).getVersions().orElseThrow())
        .hasToString(versions);
  }

  @Test
  void aStarMeansThatTheRowExistsAndNoHeaderMeansNothing() {
    assertThat(ExpectedVersion.fromIfMatch(" * "))
        .isEqualTo(ExpectedVersion.any())
        .matches(ExpectedVersion::isPresent);
    assertThat(ExpectedVersion.fromIfMatch(null).isPresent()).isFalse();
  }
}
