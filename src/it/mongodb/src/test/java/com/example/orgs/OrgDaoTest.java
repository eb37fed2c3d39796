package com.example.orgs;

import static org.assertj.core.api.Assertions.assertThat;

import io.stardao.jackson.JsonHelper;
import io.stardao.spring.test.StardaoTest;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;

@StardaoTest
class OrgDaoTest {
  @Autowired OrgDao orgs;

  @Test
  void findsAnOrgByItsSlug() {
    Org acme = orgs.create(PartialOrg.builder().name("Acme").slug("acme").build());

    assertThat(orgs.loadBySlug("acme")).isEqualTo(acme);
  }

  @Test
  void patchUnsetsTheEmail() {
    Org acme =
        orgs.create(PartialOrg.builder().name("Acme").slug("acme").email("a@acme.test").build());

    orgs.update(acme.id(), JsonHelper.update("{email: null}", PartialOrg.class));

    assertThat(orgs.loadBySlug("acme").email()).isEmpty();
  }
}
