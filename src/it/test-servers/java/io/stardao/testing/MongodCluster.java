package io.stardao.testing;

import com.mongodb.MongoException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bson.Document;

/** A replica set or a sharded cluster of real MongoDB processes on 127.0.0.1. */
public final class MongodCluster implements AutoCloseable {
  private final List<Mongod> members = new ArrayList<>();
  private final String uri;

  private MongodCluster(Function<MongodCluster, String> startAndGetUri) {
    try {
      uri = startAndGetUri.apply(this);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Starts a replica set whose members each get the arguments, and waits until all have joined. */
  public static MongodCluster replicaSet(int size, String... arguments) {
    return new MongodCluster(
        cluster -> "mongodb://" + cluster.addReplicaSet("rs", size, arguments) + "/?replicaSet=rs");
  }

  /** Starts a config server, the shards, and one {@code mongos}. */
  public static MongodCluster sharded(int shards) {
    return new MongodCluster(
        cluster -> {
          Mongod router =
              Mongod.startRouter("config/" + cluster.addReplicaSet("config", 1, "--configsvr"));
          cluster.members.add(0, router);
          for (int i = 0; i < shards; i++) {
            String name = "shard" + i;
            String hosts = cluster.addReplicaSet(name, 1, "--shardsvr");
            router.admin(new Document("addShard", name + "/" + hosts));
          }
          return "mongodb://" + router.address() + "/?directConnection=false";
        });
  }

  /** Returns the cluster's URI. More options can be added after an {@code &}. */
  public String uri() {
    return uri;
  }

  /** Returns the processes. In a sharded cluster the first is {@code mongos}. */
  public List<Mongod> members() {
    return List.copyOf(members);
  }

  /**
   * Waits until a member takes writes, and returns it. In a sharded cluster it is {@code mongos}.
   */
  public Mongod primary() {
    AtomicReference<Optional<Mongod>> found = new AtomicReference<>();
    Mongod.await(
        "a primary",
        () -> {
          found.set(members.stream().filter(member -> is(member, "isWritablePrimary")).findFirst());
          return found.get().isPresent();
        });
    return found.get().orElseThrow();
  }

  @Override
  public void close() {
    members.forEach(Mongod::close);
  }

  /** Returns the members' addresses. */
  private String addReplicaSet(String name, int size, String... arguments) {
    String[] all =
        Stream.concat(Stream.of("--replSet=" + name, "--oplogSize=200"), Stream.of(arguments))
            .toArray(String[]::new);
    int first = members.size();
    List<Document> hosts = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      Mongod member = Mongod.start(all);
      members.add(member);
      hosts.add(new Document("_id", i).append("host", member.address()));
    }
    List<Mongod> set = List.copyOf(members.subList(first, members.size()));
    // By default a lost primary is replaced after ten seconds.
    Document settings =
        new Document("electionTimeoutMillis", 2000).append("heartbeatIntervalMillis", 500);
    Document config =
        new Document("_id", name)
            .append("members", hosts)
            .append("configsvr", List.of(arguments).contains("--configsvr"))
            .append("settings", settings);
    set.get(0).admin(new Document("replSetInitiate", config));
    Mongod.await(
        "the replica set " + name,
        () ->
            set.stream().filter(member -> is(member, "isWritablePrimary")).count() == 1
                && set.stream().filter(member -> is(member, "secondary")).count() == size - 1);
    return set.stream().map(Mongod::address).collect(Collectors.joining(","));
  }

  private static boolean is(Mongod member, String state) {
    try {
      return member.isAlive() && member.admin(new Document("hello", 1)).getBoolean(state, false);
    } catch (MongoException changingState) {
      return false;
    }
  }
}
