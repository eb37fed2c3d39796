package io.stardao.mongodb;

import com.mongodb.MongoCommandException;
import com.mongodb.MongoException;
import com.mongodb.MongoWriteException;
import com.mongodb.WriteError;
import io.stardao.exception.internal.LogText;
import java.util.Objects;
import org.bson.BsonDocument;

/**
 * What the server said about a command, or about one row of it.
 *
 * @param code negative if the driver failed by itself
 * @param details why a validator refused the row; otherwise empty
 */
record ServerError(int code, String message, BsonDocument details) {

  static ServerError of(MongoException e) {
    if (e instanceof MongoCommandException command) {
      return new ServerError(
          e.getCode(),
          command.getErrorMessage(),
          command.getResponse().getDocument("errInfo", new BsonDocument()));
    }
    return e instanceof MongoWriteException write
        ? of(write.getError())
        : new ServerError(e.getCode(), Objects.toString(e.getMessage(), ""), new BsonDocument());
  }

  static ServerError of(WriteError error) {
    return new ServerError(error.getCode(), error.getMessage(), error.getDetails());
  }

  boolean mentions(String words) {
    return message.contains(words);
  }

  /** Returns the server's own words, which may quote a client's text, fit for a log. */
  String describe() {
    return LogText.of(message) + (code > 0 ? " (code " + code + ")" : "");
  }
}
