package io.stardao.demo;

import io.stardao.testing.RealMongo;

@RealMongo
class MongoApiTest extends ApiContract {
  MongoApiTest() {
    super(Demo.onMongo());
  }
}
