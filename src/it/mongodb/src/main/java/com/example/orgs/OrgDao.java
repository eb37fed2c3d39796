package com.example.orgs;

import static com.mongodb.client.model.Filters.eq;

import com.mongodb.client.MongoDatabase;
import io.stardao.mongodb.AbstractMongoDao;
import org.springframework.stereotype.Repository;

@Repository
public class OrgDao extends AbstractMongoDao<Org, PartialOrg, Long, String> {
  public OrgDao(MongoDatabase db) {
    super(Org.class, PartialOrg.class, db.getCollection("org"));
  }

  public Org loadBySlug(String slug) {
    return loadByQuery(eq("slug", slug));
  }
}
