package io.stardao.spring.mongodb.internal.embedded;

import static java.util.Objects.requireNonNull;

import de.bwaldvogel.mongo.bson.Document;
import de.bwaldvogel.mongo.exception.BadValueException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The embedded server's own command for a transaction. It runs the statements in turn, under the
 * server's one lock, and takes all back if one fails. The reply then gives that one's position as
 * {@code failed}, with its {@code error} unless it only missed its row.
 */
final class AtomicCommit {
  static final String COMMAND = "stardaoCommit";

  /** Runs an ordinary command in the database with a name. */
  private final BiFunction<String, Document, Document> server;

  private final Deque<Runnable> undo = new ArrayDeque<>();

  AtomicCommit(BiFunction<String, Document, Document> server) {
    this.server = server;
  }

  Document run(Document request) {
    List<?> statements = (List<?>) requireNonNull(request.get(COMMAND));
    try {
      for (int position = 0; position < statements.size(); position++) {
        Document failure = apply((Document) statements.get(position));
        if (failure != null) {
          return failure.append("failed", position).append("ok", 1.0);
        }
      }
      undo.clear();
      return new Document("ok", 1.0);
    } finally {
      undo.forEach(Runnable::run);
    }
  }

  /** Returns null if it was applied. */
  private @Nullable Document apply(Document statement) {
    Table table =
        new Table(
            server,
            (String) requireNonNull(statement.get("database")),
            (String) requireNonNull(statement.get("collection")));
    Document key = part(statement, "key");
    Document before = table.find(key);
    String kind = String.valueOf(statement.get("kind"));
    Document reply;
    Runnable inverse;
    switch (kind) {
      case "ABSENT" -> {
        return before == null ? null : new Document();
      }
      case "INSERT" -> {
        reply = table.insert(part(statement, "body"));
        inverse = () -> table.delete(key);
      }
      case "UPDATE" -> {
        reply = table.update(part(statement, "filter"), part(statement, "body"));
        inverse = () -> table.update(key, requireNonNull(before));
      }
      case "DELETE" -> {
        reply = table.delete(part(statement, "filter"));
        inverse = () -> table.insert(requireNonNull(before));
      }
      default -> throw new BadValueException("There is no statement " + kind);
    }
    if (reply.get("writeErrors") instanceof List<?> errors) {
      return new Document("error", errors.get(0));
    }
    if (!Integer.valueOf(1).equals(reply.get("n"))) {
      return new Document();
    }
    undo.push(inverse);
    return null;
  }

  private static Document part(Document document, String name) {
    return (Document) requireNonNull(document.get(name));
  }

  private record Table(
      BiFunction<String, Document, Document> server, String database, String name) {

    @Nullable Document find(Document filter) {
      Document reply = server.apply(database, new Document("find", name).append("filter", filter));
      List<?> found = (List<?>) requireNonNull(part(reply, "cursor").get("firstBatch"));
      return found.isEmpty() ? null : (Document) found.get(0);
    }

    Document insert(Document row) {
      return write("insert", "documents", row);
    }

    Document update(Document filter, Document change) {
      return write("update", "updates", new Document("q", filter).append("u", change));
    }

    Document delete(Document filter) {
      return write("delete", "deletes", new Document("q", filter).append("limit", 1));
    }

    private Document write(String command, String field, Document statement) {
      return server.apply(
          database, new Document(command, name).append(field, List.of(statement.cloneDeeply())));
    }
  }
}
