package io.stardao.dao;

import io.stardao.testing.Backend;
import io.stardao.testing.RealMongo;

@RealMongo
class MongoLookupTest extends LookupContract {
  MongoLookupTest() {
    super(Backend.MONGODB);
  }
}
