package io.stardao.mongodb.internal;

import com.mongodb.client.ClientSession;
import com.mongodb.client.MongoDatabase;

/** A collection that can reach its client. The driver's own collections cannot. */
public interface KnowsClient {

  ClientSession startSession();

  /** Returns the database that this thread's calls go to, outside any transaction. */
  MongoDatabase currentDatabase();
}
