package io.stardao.demo.org;

import static com.mongodb.client.model.Filters.eq;
import static com.mongodb.client.model.Sorts.ascending;

import com.mongodb.client.MongoDatabase;
import com.mongodb.client.model.IndexModel;
import com.mongodb.client.model.Indexes;
import io.stardao.mongodb.AbstractMongoDao;
import java.util.List;
import org.springframework.context.annotation.Profile;
import org.springframework.stereotype.Repository;

@Profile("!dynamodb")
// docs:start dao
@Repository
class MongoOrgDao extends AbstractMongoDao<Org, PartialOrg, Long, String> implements OrgDao {
  MongoOrgDao(MongoDatabase db) {
    super(Org.class, PartialOrg.class, db.getCollection("org"));
  }

  @Override
  public List<IndexModel> getIndexes() {
    return List.of(new IndexModel(Indexes.ascending("slug", "_id")));
  }

  @Override
  public Org loadBySlug(String slug) {
    return loadByQuery(eq("slug", slug), ascending("_id"));
  }
}
// docs:end dao
