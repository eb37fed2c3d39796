package io.stardao.spring.mongodb.internal.embedded;

import de.bwaldvogel.mongo.backend.Index;
import de.bwaldvogel.mongo.backend.IndexKey;
import de.bwaldvogel.mongo.backend.memory.MemoryBackend;
import de.bwaldvogel.mongo.backend.memory.MemoryDatabase;
import de.bwaldvogel.mongo.bson.Document;
import de.bwaldvogel.mongo.wire.message.MongoMessage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps the embedded server's data in memory. */
final class InMemoryBackend extends MemoryBackend {

  @Override
  public synchronized Document handleMessage(MongoMessage message) {
    // The reply is encoded after the lock is released, when its rows may be changing again.
    return super.handleMessage(EmbeddedMongo.withKnownCommand(message)).cloneDeeply();
  }

  @Override
  public MemoryDatabase openOrCreateDatabase(String databaseName) {
    return new MemoryDatabase(databaseName, getCursorRegistry()) {
      private @Nullable Document creating;

      @Override
      protected synchronized void addIndex(Document description) {
        // Creating the collection adds the index of its id in the middle of this.
        Document outer = creating;
        creating = description;
        super.addIndex(description);
        creating = outer;
      }

      @Override
      protected Index<Integer> openOrCreateUniqueIndex(
          String collection, String name, List<IndexKey> keys, boolean sparse) {
        return PartialUniqueIndex.of(
                getFullCollectionNamespace(collection),
                name,
                keys,
                getOrCreateIndexesCollection(),
                creating)
            .orElseGet(() -> super.openOrCreateUniqueIndex(collection, name, keys, sparse));
      }
    };
  }
}
