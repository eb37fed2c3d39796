package io.stardao.lookups;

import io.stardao.testing.Backend;
import io.stardao.testing.DaoFactory;
import io.stardao.testing.NeedsMoto;
import org.junit.jupiter.api.Nested;

@NeedsMoto
class MotoFiltersTest {
  @Nested
  class Filters extends FilterContract {
    @Override
    DaoFactory store() {
      return Backend.MOTO;
    }
  }

  @Nested
  class UpdateAll extends UpdateAllContract {
    @Override
    DaoFactory store() {
      return Backend.MOTO;
    }
  }

  @Nested
  class Compound extends CompoundContract {
    @Override
    DaoFactory store() {
      return Backend.MOTO;
    }
  }
}
