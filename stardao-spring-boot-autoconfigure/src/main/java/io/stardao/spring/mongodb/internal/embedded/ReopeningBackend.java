package io.stardao.spring.mongodb.internal.embedded;

import de.bwaldvogel.mongo.MongoBackend;
import de.bwaldvogel.mongo.MongoDatabase;
import de.bwaldvogel.mongo.MongoVersion;
import de.bwaldvogel.mongo.backend.QueryResult;
import de.bwaldvogel.mongo.bson.Document;
import de.bwaldvogel.mongo.exception.MongoServerError;
import de.bwaldvogel.mongo.wire.message.MongoMessage;
import de.bwaldvogel.mongo.wire.message.MongoQuery;
import io.netty.channel.Channel;
import io.stardao.spring.internal.MisconfigurationException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Collection;
import java.util.List;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.h2.mvstore.MVStoreException;

/**
 * Opens the embedded server's file again after it has failed. When memory runs out, H2 closes its
 * store for good, or a command stops half-way. The file still holds every acknowledged write.
 */
final class ReopeningBackend implements MongoBackend {
  private static final Log LOG = LogFactory.getLog(ReopeningBackend.class);

  /** A client takes it to mean that the outcome is unknown. */
  private static final int EXCEEDED_MEMORY_LIMIT = 146;

  private final Path file;
  private FileBackend backend;
  private boolean closed;

  ReopeningBackend(Path file) {
    this.file = file;
    this.backend = FileBackend.open(file);
  }

  synchronized FileBackend current() {
    if (backend.getMvStore().isClosed() && !closed) {
      LOG.warn(
          "The embedded server failed, most likely for lack of memory, and opens "
              + file
              + " again");
      backend.getMvStore().closeImmediately();
      backend = FileBackend.open(file);
    }
    return backend;
  }

  @Override
  public synchronized Document handleMessage(MongoMessage message) {
    try {
      return current().handleMessage(message);
    } catch (OutOfMemoryError | MVStoreException | MisconfigurationException e) {
      backend.getMvStore().closeImmediately();
      throw new MongoServerError(EXCEEDED_MEMORY_LIMIT, "The embedded server failed: " + e);
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (!backend.getMvStore().isClosed()) {
      backend.close();
    }
  }

  @Override
  public synchronized void handleClose(Channel channel) {
    backend.handleClose(channel);
  }

  @Override
  public Document handleCommand(Channel channel, String database, String command, Document query) {
    return current().handleCommand(channel, database, command, query);
  }

  @Override
  public QueryResult handleQuery(MongoQuery query) {
    return current().handleQuery(query);
  }

  @Override
  public void dropDatabase(String database) {
    current().dropDatabase(database);
  }

  @Override
  public Collection<Document> getCurrentOperations(MongoQuery query) {
    return current().getCurrentOperations(query);
  }

  @Override
  public Document getServerStatus() {
    return current().getServerStatus();
  }

  @Override
  public void closeCursors(List<Long> cursorIds) {
    current().closeCursors(cursorIds);
  }

  @Override
  public Clock getClock() {
    return current().getClock();
  }

  @Override
  public void enableOplog() {
    current().enableOplog();
  }

  @Override
  public void disableOplog() {
    current().disableOplog();
  }

  @Override
  public MongoDatabase resolveDatabase(String database) {
    return current().resolveDatabase(database);
  }

  @Override
  public MongoBackend version(MongoVersion version) {
    current().version(version);
    return this;
  }
}
