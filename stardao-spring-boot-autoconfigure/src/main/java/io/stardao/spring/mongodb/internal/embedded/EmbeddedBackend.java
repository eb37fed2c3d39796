package io.stardao.spring.mongodb.internal.embedded;

import de.bwaldvogel.mongo.MongoDatabase;
import de.bwaldvogel.mongo.backend.AbstractMongoBackend;
import de.bwaldvogel.mongo.bson.Document;
import io.netty.channel.Channel;
import java.time.Clock;

/** Runs the embedded server's commands one at a time. A subclass says where the rows are kept. */
abstract class EmbeddedBackend extends AbstractMongoBackend {

  EmbeddedBackend(Clock clock) {
    super(clock);
  }

  abstract Rows openRows(String namespace);

  abstract long fileSize();

  @Override
  public synchronized Document handleCommand(
      Channel channel, String database, String command, Document request) {
    if (command.equals(AtomicCommit.COMMAND)) {
      return new AtomicCommit(
              (name, each) -> handleCommand(channel, name, each.keySet().iterator().next(), each))
          .run(request);
    }
    // The server library knows hello, which Boot's health indicator sends, only by its old name.
    String known = command.equals("hello") ? "isMaster" : command;
    // The reply is encoded after the lock is released, when its rows may be changing again.
    return super.handleCommand(channel, database, known, request).cloneDeeply();
  }

  @Override
  protected final MongoDatabase openOrCreateDatabase(String name) {
    // Listing the databases opens each again, which would build all of its indexes a second time.
    return listDatabaseNames().contains(name)
        ? resolveDatabase(name)
        : new EmbeddedDatabase(name, getCursorRegistry(), this);
  }
}
