package io.stardao.spring.web;

import static io.stardao.spring.web.WebRunners.refusals;
import static io.stardao.spring.web.WebRunners.send;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonView;
import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Id;
import io.stardao.annotation.Updatable;
import io.stardao.dao.Dao;
import io.stardao.memory.InMemoryDao;
import io.stardao.update.Update;
import org.junit.jupiter.api.Test;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/** The manual's example of a view that narrows what one route accepts. */
class ViewsExampleTest {
  @RestController
  static class Profiles {
    private final Dao<Profile, PartialProfile, String, String> profiles =
        new InMemoryDao<>(Profile.class, PartialProfile.class);

    // docs:start view
    interface Owner {}

    interface Staff extends Owner {}

    @AutoPartial
    record Profile(
        @Id String id,
        @Updatable @JsonView(Owner.class) String name,
        @Updatable @JsonView(Staff.class) String plan) {}

    @PatchMapping("/profiles/{id}")
    Profile changeOwn(
        @PathVariable String id, @RequestBody @JsonView(Owner.class) Update<PartialProfile> body) {
      return profiles.updateAndLoad(id, body);
    }
    // docs:end view
  }

  @Test
  void aPropertyOutsideTheViewIsRefused() {
    Profiles controller = new Profiles();
    controller.profiles.create(PartialProfile.builder().id("a").name("Ann").plan("free").build());

    WebRunners.run(
        WebRunners.mvc().withBean(Profiles.class, () -> controller),
        mvc -> {
          assertThat(send(mvc.patch(), "/profiles/a", "{'name':'Bo'}")).hasStatusOk();
          assertThat(refusals(send(mvc.patch(), "/profiles/a", "{'plan':'gold'}")))
              .containsExactly("plan is not updatable");
          assertThat(refusals(send(mvc.patch(), "/profiles/a", "{'plan':null}")))
              .containsExactly("plan is not updatable");
        });
  }
}
