package io.stardao.demo.org;

import io.stardao.dynamodb.AbstractDynamoDao;
import java.util.List;
import org.springframework.context.annotation.Profile;
import org.springframework.stereotype.Repository;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndex;
import software.amazon.awssdk.services.dynamodb.model.KeyType;

@Profile("dynamodb")
// docs:start dao
@Repository
class DynamoOrgDao extends AbstractDynamoDao<Org, PartialOrg, Long, String> implements OrgDao {
  DynamoOrgDao(DynamoDbClient client) {
    super(Org.class, PartialOrg.class, client, "org");
  }

  @Override
  @SuppressWarnings("unchecked") // The SDK takes generic varargs.
  public List<GlobalSecondaryIndex> getGlobalSecondaryIndexes() {
    return List.of(
        GlobalSecondaryIndex.builder()
            .indexName("by-slug")
            .keySchema(
                key -> key.attributeName("slug").keyType(KeyType.HASH),
                key -> key.attributeName("id").keyType(KeyType.RANGE))
            .build());
  }

  @Override
  public Org loadBySlug(String slug) {
    return loadByIndex("by-slug", "slug", slug);
  }
}
// docs:end dao
