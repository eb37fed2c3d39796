package io.stardao.demo.org;

import io.stardao.dao.Dao;

public interface OrgDao extends Dao<Org, PartialOrg, Long, String> {
  /** Slugs need not be unique, which DynamoDB could not enforce: the lowest id wins. */
  Org loadBySlug(String slug);
}
