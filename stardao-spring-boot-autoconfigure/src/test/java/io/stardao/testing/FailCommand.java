package io.stardao.testing;

import java.util.function.Function;
import org.bson.Document;

/**
 * Makes a real server fail the commands of one client, until it is closed. A server holds one such
 * setting at a time. {@code data} is that of MongoDB's {@code failCommand} fail point, such as
 * {@code {failCommands: ['insert'], errorCode: 91}}.
 */
public final class FailCommand implements AutoCloseable {
  private final Function<Document, Document> admin;
  private final long before;

  private FailCommand(
      Function<Document, Document> admin, String appName, Object mode, String data) {
    this.admin = admin;
    this.before = configure(mode, Document.parse(data).append("appName", appName));
  }

  /** Fails the next matching commands on the server of {@link TestMongo}. */
  public static FailCommand times(int times, String appName, String data) {
    return new FailCommand(TestMongo::admin, appName, new Document("times", times), data);
  }

  /** Fails every matching command on the server of {@link TestMongo}. */
  public static FailCommand always(String appName, String data) {
    return new FailCommand(TestMongo::admin, appName, "alwaysOn", data);
  }

  /** Lets some matching commands pass, and fails all that follow. */
  public static FailCommand after(int passed, String appName, String data) {
    return new FailCommand(TestMongo::admin, appName, new Document("skip", passed), data);
  }

  /** Fails the next matching commands on a server of the caller's own. */
  public static FailCommand times(Mongod server, int times, String appName, String data) {
    return new FailCommand(server::admin, appName, new Document("times", times), data);
  }

  /** Lets commands pass again, and returns how many were failed. */
  public long stop() {
    return configure("off", new Document()) - before;
  }

  @Override
  public void close() {
    stop();
  }

  /** Returns how many commands the server has failed since it started. */
  private long configure(Object mode, Document data) {
    Document command =
        new Document("configureFailPoint", "failCommand").append("mode", mode).append("data", data);
    return admin.apply(command).get("count", Number.class).longValue();
  }
}
