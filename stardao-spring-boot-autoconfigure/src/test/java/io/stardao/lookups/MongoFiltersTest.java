package io.stardao.lookups;

import io.stardao.testing.Backend;
import io.stardao.testing.DaoFactory;
import io.stardao.testing.RealMongo;
import org.junit.jupiter.api.Nested;

@RealMongo
class MongoFiltersTest {
  @Nested
  class Filters extends FilterContract {
    @Override
    DaoFactory store() {
      return Backend.MONGODB;
    }
  }

  @Nested
  class UpdateAll extends UpdateAllContract {
    @Override
    DaoFactory store() {
      return Backend.MONGODB;
    }
  }

  @Nested
  class Compound extends CompoundContract {
    @Override
    DaoFactory store() {
      return Backend.MONGODB;
    }
  }
}
