package io.stardao.testing;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.MongoDatabase;
import java.util.ArrayList;
import java.util.List;
import org.bson.Document;

/** A database of its own on the real MongoDB, which tells what work a call made it do. */
public final class Profiler implements AutoCloseable {
  private final MongoDatabase database = TestMongo.client().getDatabase(TableNames.next());

  /** The sums over all commands of a call. */
  public record Work(int commands, long keys, long rows, boolean sortedInMemory, boolean scanned) {}

  public MongoCollection<Document> newCollection() {
    return database.getCollection(TableNames.next());
  }

  public Work of(Runnable call) {
    MongoCollection<Document> profile = database.getCollection("system.profile");
    database.runCommand(new Document("profile", 2));
    try {
      call.run();
    } finally {
      database.runCommand(new Document("profile", 0));
    }
    List<Document> commands =
        profile.find().into(new ArrayList<>()).stream()
            .filter(command -> command.containsKey("planSummary"))
            .toList();
    profile.drop();
    return new Work(
        commands.size(),
        sum(commands, "keysExamined"),
        sum(commands, "docsExamined"),
        commands.stream().anyMatch(command -> command.getBoolean("hasSortStage", false)),
        commands.stream()
            .anyMatch(command -> command.getString("planSummary").contains("COLLSCAN")));
  }

  private static long sum(List<Document> commands, String counter) {
    return commands.stream()
        .mapToLong(command -> command.<Number>get(counter, 0).longValue())
        .sum();
  }

  @Override
  public void close() {
    database.drop();
  }
}
