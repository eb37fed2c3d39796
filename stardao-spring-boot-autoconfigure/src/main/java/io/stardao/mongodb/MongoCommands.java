package io.stardao.mongodb;

import static java.util.Objects.requireNonNull;

import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.store.Guard;
import io.stardao.dao.internal.store.Write;
import io.stardao.mapping.internal.codec.ObjectIds;
import io.stardao.message.internal.MessageKey;
import io.stardao.model.internal.Property;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bson.BsonArray;
import org.bson.BsonBoolean;
import org.bson.BsonDocument;
import org.bson.BsonInt64;
import org.bson.BsonNull;
import org.bson.BsonObjectId;
import org.bson.BsonString;
import org.bson.BsonValue;
import org.bson.types.ObjectId;

/**
 * Encodes keys, guards and writes as filters and update documents. Values only ever stand as
 * operands.
 */
final class MongoCommands {
  private static final BsonString OBJECT = new BsonString("object");
  private static final BsonString DOUBLE = new BsonString("double");
  private static final BsonString ARRAY = new BsonString("array");

  private final Schema schema;
  private final BsonFormat format;
  private final Equality equality;

  MongoCommands(Schema schema, BsonFormat format, Equality equality) {
    this.schema = schema;
    this.format = format;
    this.equality = equality;
  }

  /**
   * Returns the {@code _id}s that a key may be stored as. Stardao 0.3 left some string ids as
   * ObjectIds.
   */
  List<BsonValue> idsOf(BsonValue id) {
    if (id.isString() && ObjectIds.isValid(id.asString().getValue())) {
      ObjectId legacy = new ObjectId(id.asString().getValue());
      if (legacy.toHexString().equals(id.asString().getValue())) {
        return List.of(id, new BsonObjectId(legacy));
      }
    }
    return List.of(id);
  }

  Equality equality() {
    return equality;
  }

  BsonDocument byKey(List<BsonValue> key) {
    return byId(format.idOf(key));
  }

  BsonDocument byId(BsonValue id) {
    return equality.narrow(byIds(idsOf(id)), BsonFormat.ID, id);
  }

  /** Under a collation this also finds similar ids, so the caller must look at those it gets. */
  static BsonDocument byIds(List<BsonValue> ids) {
    boolean plain = ids.size() == 1 && !ids.get(0).isDocument();
    return new BsonDocument(
        BsonFormat.ID,
        plain
            ? ids.get(0)
            : ids.size() == 1
                ? new BsonDocument("$eq", ids.get(0))
                : new BsonDocument("$in", new BsonArray(ids)));
  }

  BsonDocument filter(List<BsonValue> key, List<Guard<BsonValue>> guards) {
    return guarded(byKey(key), guards);
  }

  BsonDocument guarded(BsonDocument byId, List<Guard<BsonValue>> guards) {
    return and(byId, guards.stream().map(this::condition));
  }

  BsonDocument filter(List<BsonValue> key, Write<BsonValue> write) {
    // See BsonFormat.addsExactlyTo.
    Stream<BsonDocument> noDoubles =
        write.additions().stream()
            .filter(addition -> !addition.appends())
            .map(
                sum ->
                    new BsonDocument(
                        sum.name(), new BsonDocument("$not", new BsonDocument("$type", DOUBLE))));
    return and(byKey(key), Stream.concat(write.guards().stream().map(this::condition), noDoubles));
  }

  private BsonDocument and(BsonDocument byId, Stream<BsonDocument> conditions) {
    BsonArray all = new BsonArray(conditions.toList());
    return all.isEmpty() ? byId : format.bytesOf(byId.append("$and", all));
  }

  BsonDocument condition(Guard<BsonValue> guard) {
    return guard.orMissing()
        ? new BsonDocument(
            "$or",
            new BsonArray(
                List.of(
                    guard.kind() == Guard.Kind.SAME
                        ? absent(dotted(guard.path()))
                        : missing(dotted(guard.path())),
                    onValue(guard))))
        : onValue(guard);
  }

  private static BsonDocument absent(String path) {
    return new BsonDocument(path, new BsonDocument("$eq", BsonNull.VALUE));
  }

  private static BsonDocument missing(String path) {
    return new BsonDocument(path, new BsonDocument("$exists", BsonBoolean.FALSE));
  }

  private static BsonDocument compared(Guard<BsonValue> guard, String operator) {
    return new BsonDocument(
        dotted(guard.path()), new BsonDocument(operator, requireNonNull(guard.value())));
  }

  /** {@code $type} also looks inside an array, so an array of objects must be ruled out. */
  private static BsonDocument isObject(String path) {
    return new BsonDocument(
        path, new BsonDocument("$type", OBJECT).append("$not", new BsonDocument("$type", ARRAY)));
  }

  private BsonDocument onValue(Guard<BsonValue> guard) {
    String path = dotted(guard.path());
    return switch (guard.kind()) {
      case IS_OBJECT -> isObject(path);
      case IS_NOT_OBJECT -> new BsonDocument("$nor", new BsonArray(List.of(isObject(path))));
      case ABSENT -> absent(path);
      case CONTAINS -> equality.contains(path, requireNonNull(guard.value()));
      case EQUALS, SAME -> equality.equalTo(path, requireNonNull(guard.value()));
      case AT_LEAST -> compared(guard, "$gte");
      case ABOVE -> compared(guard, "$gt");
      case AT_MOST -> compared(guard, "$lte");
      case BELOW -> compared(guard, "$lt");
      case LACKS -> equality.lacks(path, requireNonNull(guard.value()));
      case MISSING -> missing(path);
      case PRESENT -> new BsonDocument("$nor", new BsonArray(List.of(missing(path))));
      case VERSION_NOT_IN ->
          new BsonDocument(
              "$nor", new BsonArray(List.of(onValue(Guard.versionIn(path, guard.versions())))));
      case VERSION_IN -> {
        BsonArray versions = new BsonArray(guard.versions().stream().map(BsonInt64::new).toList());
        BsonDocument listed = new BsonDocument(path, new BsonDocument("$in", versions));
        if (!guard.versions().contains(0L)) {
          yield listed;
        }
        versions.add(BsonNull.VALUE);
        yield new BsonDocument("$or", new BsonArray(List.of(listed, Equality.undefined(path))));
      }
    };
  }

  static BsonDocument update(Write<BsonValue> write) {
    return withWrite(new BsonDocument(), write);
  }

  /** Returns a hand-written update with the stamps added. */
  BsonDocument update(BsonDocument handWritten, Write<BsonValue> stamps) {
    BsonDocument update = handWritten.clone();
    for (Map.Entry<String, BsonValue> operator : update.entrySet()) {
      if (!operator.getKey().startsWith("$") || !operator.getValue().isDocument()) {
        throw new IllegalArgumentException(
            "updateNative takes update operators such as $set or $inc, not a replacement document");
      }
      BsonDocument fields = operator.getValue().asDocument();
      for (String field : writtenBy(operator.getKey(), fields)) {
        Property property = schema.model().storedAs(field);
        if (property != null && schema.shape().roles().isFixed(property)) {
          throw MessageKey.NOT_UPDATABLE.refusal(schema.jsonNameOf(field));
        }
      }
      stamps.sets().forEach(stamp -> fields.remove(dotted(stamp.path())));
    }
    update.values().removeIf(fields -> fields.asDocument().isEmpty());
    return withWrite(update, stamps);
  }

  /** Returns the top-level fields that an operator changes. A rename changes its targets too. */
  private static List<String> writtenBy(String operator, BsonDocument fields) {
    Stream<String> targets =
        operator.equals("$rename")
            ? fields.values().stream()
                .filter(BsonValue::isString)
                .map(to -> to.asString().getValue())
            : Stream.empty();
    return Stream.concat(fields.keySet().stream(), targets)
        .map(path -> path.split("\\.", -1)[0])
        .toList();
  }

  private static BsonDocument withWrite(BsonDocument update, Write<BsonValue> write) {
    write.sets().forEach(set -> operand(update, "$set").put(dotted(set.path()), set.value()));
    write
        .removes()
        .forEach(path -> operand(update, "$unset").put(dotted(path), new BsonString("")));
    for (Write.Addition<BsonValue> addition : write.additions()) {
      if (addition.appends()) {
        operand(update, "$push")
            .put(addition.name(), new BsonDocument("$each", addition.operand()));
      } else {
        operand(update, "$inc").put(addition.name(), addition.operand());
      }
    }
    Write.Assignment<BsonValue> increment = write.increment();
    if (increment != null) {
      operand(update, "$inc").put(dotted(increment.path()), increment.value());
    }
    return update;
  }

  private static BsonDocument operand(BsonDocument update, String operator) {
    return update.computeIfAbsent(operator, absent -> new BsonDocument()).asDocument();
  }

  private static String dotted(List<String> path) {
    return path.size() == 1 ? path.get(0) : String.join(".", path);
  }
}
