package com.example.orgs;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import io.dropwizard.core.Application;
import io.dropwizard.core.setup.Environment;
import io.dropwizard.lifecycle.AutoCloseableManager;
import io.stardao.jersey.StardaoFeature;

public class OrgsApplication extends Application<OrgsConfiguration> {
  public static void main(String[] args) throws Exception {
    new OrgsApplication().run(args);
  }

  // docs:start run
  @Override
  public void run(OrgsConfiguration configuration, Environment environment) {
    MongoClient mongo = MongoClients.create(configuration.mongoUri);
    environment.lifecycle().manage(new AutoCloseableManager(mongo));
    OrgDao orgs = new OrgDao(mongo.getDatabase("orgs"));
    orgs.initTable();

    environment.jersey().register(StardaoFeature.class);
    environment.jersey().register(new OrgResource(orgs));
  }
  // docs:end run
}
