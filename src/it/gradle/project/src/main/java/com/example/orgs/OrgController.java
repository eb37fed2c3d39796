package com.example.orgs;

import io.stardao.update.Update;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@RestController
class OrgController {
  private final OrgDao orgs;

  OrgController(OrgDao orgs) {
    this.orgs = orgs;
  }

  @PatchMapping("/orgs/{id}")
  Org patch(@PathVariable String id, @RequestBody Update<PartialOrg> body) {
    return orgs.updateAndLoad(id, body);
  }
}
