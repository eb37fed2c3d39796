package io.stardao.benchmarks;

import java.util.List;
import java.util.function.Supplier;

/** One piece of work, and who does it. Stardao comes first. */
@SuppressWarnings("ImmutableEnumChecker")
public enum Race {
  MONGO_ENCODE(Pace.MEMORY, MongoMappings.NAMES, () -> new MongoMappings().lineup(Mapping::encode)),
  MONGO_DECODE(Pace.MEMORY, MongoMappings.NAMES, () -> new MongoMappings().lineup(Mapping::decode)),
  MONGO_ORDER(
      Pace.MEMORY,
      MongoMappings.ROUND_TRIP_NAMES,
      () -> new MongoMappings().roundTrip(OtherShapes.ORDER)),
  MONGO_ARTICLE(
      Pace.MEMORY,
      MongoMappings.ROUND_TRIP_NAMES,
      () -> new MongoMappings().roundTrip(OtherShapes.ARTICLE)),
  DYNAMO_ENCODE(
      Pace.MEMORY, DynamoMappings.NAMES, () -> new DynamoMappings().lineup(Mapping::encode)),
  DYNAMO_DECODE(
      Pace.MEMORY, DynamoMappings.NAMES, () -> new DynamoMappings().lineup(Mapping::decode)),
  PATCH_READ(
      Pace.MEMORY,
      List.of("Update<P>", "readValue into the partial", "readValue into a five-field record"),
      () -> new Patches().reading()),
  PATCH_VALIDATE(
      Pace.MEMORY,
      List.of("validateUpdate", "Validator.validate of the changed row"),
      () -> new Patches().validating()),
  SERVER_MONGO_PATCH(Pace.SERVER, Patches.NAMES, () -> new Patches().throughServer()),
  SERVER_MONGO_BESIDE_A_RULE(Pace.SERVER, Patches.NAMES, WholeRowPatches::besideARule),
  SERVER_MONGO_WHOLE_ROW(Pace.SERVER, Patches.NAMES, WholeRowPatches::unversioned),
  SERVER_MONGO_WHOLE_ROW_VERSIONED(Pace.SERVER, Patches.NAMES, WholeRowPatches::versioned),
  SERVER_MONGO_LOAD(Pace.SERVER, ServerCalls.NAMES, () -> ServerCalls.mongo().load()),
  SERVER_MONGO_CREATE(Pace.SERVER, ServerCalls.NAMES, () -> ServerCalls.mongo().create()),
  SERVER_MONGO_UPDATE(Pace.SERVER, ServerCalls.NAMES, () -> ServerCalls.mongo().update()),
  SERVER_MONGO_LOOKUP(Pace.SERVER, ServerCalls.NAMES, () -> new Tickets().page()),
  SERVER_MONGO_TENANT_LOOKUP(Pace.SERVER, Tickets.TENANT_NAMES, () -> new Tickets().tenantsPage()),
  SERVER_MONGO_TENANT_PATCH(Pace.SERVER, Tickets.TENANT_NAMES, () -> new Tickets().tenantsPatch()),
  SERVER_MONGO_GROWTH(Pace.SERVER, Tickets.GROWTH_NAMES, () -> new Tickets().growth()),
  SERVER_MONGO_TRANSACTION(Pace.SERVER, Transfers.NAMES, () -> new Transfers().lineup()),
  SERVER_DYNAMO_LOAD(Pace.SERVER, ServerCalls.NAMES, () -> ServerCalls.dynamo().load()),
  SERVER_DYNAMO_CREATE(Pace.SERVER, ServerCalls.NAMES, () -> ServerCalls.dynamo().create()),
  SERVER_DYNAMO_UPDATE(
      Pace.SERVER,
      List.of("Stardao", "hand-written", "hand-written, never sent twice"),
      () -> ServerCalls.dynamo().update()),
  PAGE_MONGO(Pace.PAGE, Pages.MONGO_NAMES, Pages::mongo),
  PAGE_DYNAMO(Pace.PAGE, Pages.DYNAMO_NAMES, Pages::dynamo),
  STREAM_MONGO(Pace.BATCH, Pages.STREAM_NAMES, Pages::mongoStream),
  BULK_MONGO(Pace.LONG_CALL, ServerCalls.NAMES, () -> new Tickets().updateAll()),
  COUNTER_MONGO(Pace.BATCH, Counters.MONGO_NAMES, Counters::mongo),
  COUNTER_DYNAMO(Pace.BATCH, Counters.NAMES, Counters::dynamo),
  BATCH_MONGO(Pace.LONG_CALL, ServerCalls.BATCH_NAMES, () -> ServerCalls.mongo().createAll()),
  BATCH_DYNAMO(Pace.BATCH, ServerCalls.BATCH_NAMES, () -> ServerCalls.dynamo().createAll());

  /** A round gives each contender one turn. A turn lasts at least one call. */
  record Pace(int forks, int warmUpRounds, int rounds, int turnMillis) {
    static final Pace MEMORY = new Pace(3, 6, 14, 50);
    static final Pace SERVER = new Pace(1, 350, 150, 30);
    static final Pace PAGE = new Pace(1, 30, 50, 100);
    static final Pace LONG_CALL = new Pace(1, 25, 25, 100);
    static final Pace BATCH = new Pace(1, 2, 7, 1);
  }

  final Pace pace;
  final List<String> names;
  final Supplier<Lineup> lineup;

  Race(Pace pace, List<String> names, Supplier<Lineup> lineup) {
    this.pace = pace;
    this.names = names;
    this.lineup = lineup;
  }
}
