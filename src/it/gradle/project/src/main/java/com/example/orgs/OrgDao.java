package com.example.orgs;

import com.mongodb.client.MongoDatabase;
import io.stardao.mongodb.AbstractMongoDao;
import org.springframework.stereotype.Repository;

@Repository
public class OrgDao extends AbstractMongoDao<Org, PartialOrg, String, String> {
  public OrgDao(MongoDatabase db) {
    super(Org.class, PartialOrg.class, db.getCollection("org"));
  }
}
