package io.stardao.manual.recipes;

import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Id;
import io.stardao.annotation.Unique;
import io.stardao.annotation.Updatable;
import io.stardao.dao.Dao;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;

record AnyCase(Dao<Member, PartialMember, UUID, String> members) {
  // docs:start model
  @AutoPartial
  record Member(@Id UUID id, @Updatable String email, @Unique(reportAs = "email") String emailKey) {
    Member {
      emailKey = keyOf(email);
    }
  }

  static String keyOf(String email) {
    return email.toLowerCase(Locale.ROOT);
  }

  // docs:end model

  Optional<Member> findByEmail(String email) {
    return members.lookup(PartialMember.EMAIL_KEY, keyOf(email)).loadOpt();
  }
}
