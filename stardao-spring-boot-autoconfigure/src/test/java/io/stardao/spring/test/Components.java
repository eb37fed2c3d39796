package io.stardao.spring.test;

import com.mongodb.client.MongoDatabase;
import io.stardao.spring.Contexts;
import io.stardao.spring.OrgDao;
import org.springframework.stereotype.Repository;
import org.springframework.stereotype.Service;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

/** What the slice's tests scan: a DAO for each store, and a bean that is none of theirs. */
final class Components {
  private Components() {}

  @Repository
  static class Orgs extends OrgDao {
    Orgs(MongoDatabase database) {
      super(database);
    }
  }

  @Repository
  static class OrgsInMemory extends Contexts.MemoryOrgs {}

  @Repository
  static class OrgsOnDynamo extends Contexts.DynamoOrgs {
    OrgsOnDynamo(DynamoDbClient client) {
      super(client);
    }
  }

  @Service
  static class Billing {}
}
