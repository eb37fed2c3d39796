package io.stardao.mongodb;

import static java.util.Objects.requireNonNull;

import com.mongodb.MongoBulkWriteException;
import com.mongodb.MongoException;
import com.mongodb.MongoWriteException;
import com.mongodb.ReadPreference;
import com.mongodb.WriteConcern;
import com.mongodb.bulk.BulkWriteResult;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.DeleteOptions;
import com.mongodb.client.model.FindOneAndUpdateOptions;
import com.mongodb.client.model.IndexModel;
import com.mongodb.client.model.Projections;
import com.mongodb.client.model.ReturnDocument;
import com.mongodb.client.model.WriteModel;
import io.stardao.dao.DaoContext;
import io.stardao.dao.Results;
import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.Store;
import io.stardao.dao.internal.store.Guard;
import io.stardao.dao.internal.store.Match;
import io.stardao.dao.internal.store.Outcome;
import io.stardao.dao.internal.store.Owner;
import io.stardao.dao.internal.store.Write;
import io.stardao.exception.DataException;
import io.stardao.exception.DataUnavailableException;
import io.stardao.exception.internal.Progress;
import io.stardao.mongodb.internal.Routed;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bson.BsonDocument;
import org.bson.BsonMaximumSizeExceededException;
import org.bson.BsonValue;
import org.bson.Document;
import org.bson.RawBsonDocument;
import org.bson.UuidRepresentation;
import org.bson.codecs.UuidCodec;
import org.bson.codecs.configuration.CodecRegistries;
import org.bson.codecs.configuration.CodecRegistry;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;

/** A collection as a {@link Store}. */
final class MongoStore implements Store<RawBsonDocument, BsonValue> {

  private final Schema schema;
  private final BsonFormat format;
  private final MongoCollection<Document> asGiven;
  private final MongoCollection<Document> documents;
  private final MongoCollection<RawBsonDocument> rows;
  private final Catalog catalog;
  private final MongoCommands commands;
  private final AnnotatedIndexes annotated;
  private final IndexHints hints;
  private final MongoTable table;

  private final MongoErrors errors;
  private final MongoQueries queries;

  MongoStore(
      Schema schema,
      MongoCollection<Document> collection,
      Supplier<List<IndexModel>> declaredIndexes) {
    this.schema = schema;
    this.asGiven = collection;
    BsonFormat plain = new BsonFormat(uuidsOf(schema.context(), collection), schema.keyNames());
    this.format = plain.onLoad(new ForeignForms(schema, plain)::check);
    this.documents =
        collection.withCodecRegistry(
            CodecRegistries.fromProviders(
                CodecRegistries.fromCodecs(RawRowCodec.INSTANCE),
                new StoredValueCodecs(schema.plan(), format),
                collection.getCodecRegistry()));
    this.rows = documents.withDocumentClass(RawBsonDocument.class);
    this.catalog = new Catalog(documents);
    this.commands =
        new MongoCommands(schema, format, new Equality(() -> kind().mayHaveCollation()));
    this.annotated = new AnnotatedIndexes(schema, format);
    MongoIndexes indexes = new MongoIndexes(schema, documents, catalog, annotated, declaredIndexes);
    this.errors = new MongoErrors(schema, indexes::fieldsOf);
    this.queries = new MongoQueries(schema, rows, commands, errors);

    this.hints = new IndexHints(documents, annotated, indexes, errors);
    this.table = new MongoTable(schema, documents, catalog, indexes, hints, errors);
  }

  private static UuidRepresentation uuidsOf(
      DaoContext context, MongoCollection<Document> collection) {
    if (context.getUuidEncoding().isPresent()) {
      return UuidRepresentation.valueOf(context.getUuidEncoding().get().name());
    }
    CodecRegistry registry = collection.getCodecRegistry();
    return registry.get(UUID.class, registry) instanceof UuidCodec codec
            && codec.getUuidRepresentation() != UuidRepresentation.UNSPECIFIED
        ? codec.getUuidRepresentation()
        : UuidRepresentation.STANDARD;
  }

  MongoCollection<Document> documents() {
    return documents;
  }

  MongoQueries queries() {
    return queries;
  }

  /**
   * A stream is read later, when the thread may have another tenant, so it keeps the present one.
   */
  MongoStreams streams() {
    MongoCollection<RawBsonDocument> staying = Routed.staying(rows);
    return new MongoStreams(staying, new MongoQueries(schema, staying, commands, errors), errors);
  }

  Equality equality() {
    return commands.equality();
  }

  Catalog.Kind kind() {
    return errors.read(catalog::kind);
  }

  MongoCommands commands() {
    return commands;
  }

  MongoErrors errors() {
    return errors;
  }

  @Override
  public BsonFormat format() {
    return format;
  }

  @Override
  public MongoTable table() {
    return table;
  }

  @Override
  public MongoParticipant participant() {
    return new MongoParticipant(
        schema, format, this, Routed.staying(acknowledged()), new MongoParticipant.Client(asGiven));
  }

  @Override
  public @Nullable RawBsonDocument find(
      List<BsonValue> key, @Nullable Set<String> fields, boolean latest) {
    Bson projection = fields == null ? null : Projections.include(List.copyOf(fields));
    return errors.read(
        () -> (latest ? primary() : rows).find(commands.byKey(key)).projection(projection).first());
  }

  @Override
  public @Nullable RawBsonDocument findDurable(List<BsonValue> key) {
    return durability().find(commands.byKey(key));
  }

  @Override
  public @Nullable RawBsonDocument confirm(List<BsonValue> key, @Nullable RawBsonDocument seen) {
    return durability().isGivenByAnyRead() ? seen : findDurable(key);
  }

  private Durability durability() {
    return new Durability(acknowledged(), errors);
  }

  @Override
  public List<RawBsonDocument> findAll(List<List<BsonValue>> keys) {
    return findAll(queries, keys);
  }

  @Override
  public List<RawBsonDocument> findAllLatest(List<List<BsonValue>> keys) {
    return findAll(queries.onPrimary(), keys);
  }

  private List<RawBsonDocument> findAll(MongoQueries from, List<List<BsonValue>> keys) {
    List<BsonValue> ids =
        keys.stream().flatMap(key -> commands.idsOf(format.idOf(key)).stream()).toList();
    return from.all(new Query(MongoCommands.byIds(ids), null, null), row -> row);
  }

  @Override
  public Results<RawBsonDocument, String> page(
      @Nullable Owner<BsonValue> owner, @Nullable String cursor, int limit) {
    return queries.page(
        Query.ALL.ownedBy(owner, equality()), Owner.cursorScope(owner), cursor, limit);
  }

  @Override
  public Stream<RawBsonDocument> scan(@Nullable Owner<BsonValue> owner) {
    return owner == null ? streams().all() : streams().any(Query.ALL.ownedBy(owner, equality()));
  }

  @Override
  public MongoMatches lookup(Match<BsonValue> match) {
    return new MongoMatches(schema, this, annotated, hints, match);
  }

  @Override
  public void insert(RawBsonDocument row, boolean randomKey) {
    inserts(randomKey).insert(row);
  }

  @Override
  public Map<Integer, DataException> insertAll(List<RawBsonDocument> batch, boolean randomKeys) {
    return inserts(randomKeys).insertAll(batch);
  }

  private MongoInserts inserts(boolean randomKeys) {
    table.guardUniqueValues();
    if (!randomKeys && kind() == Catalog.Kind.TIME_SERIES) {
      throw new DataException(
          "The collection of %s is a time-series collection, which would accept two rows with one id. Leave the id out, so that the DAO generates it"
              .formatted(schema.modelClass().getSimpleName()));
    }
    return insertsInto(acknowledged());
  }

  MongoInserts insertsInto(MongoCollection<RawBsonDocument> collection) {
    return new MongoInserts(schema, collection, commands, queries, errors);
  }

  @Override
  public void replace(RawBsonDocument row, List<Guard<BsonValue>> guards) {
    table.guardUniqueValues();
    BsonDocument fields = format.fields(row);
    BsonDocument filter =
        commands.guarded(commands.byId(requireNonNull(fields.remove(BsonFormat.ID))), guards);
    // Sent without _id, which cannot change its stored type.
    if (errors
            .write(() -> acknowledged().replaceOne(filter, format.bytesOf(fields)))
            .getMatchedCount()
        == 0) {
      insert(row, false);
    }
  }

  @Override
  public Outcome<RawBsonDocument> update(
      List<BsonValue> key, Write<BsonValue> write, Returning returning) {
    return update(commands.filter(key, write), MongoCommands.update(write), returning);
  }

  Optional<RawBsonDocument> updateNative(
      List<BsonValue> key,
      Bson handWritten,
      Write<BsonValue> stamps,
      @Nullable Owner<BsonValue> owner) {
    BsonDocument update =
        commands.update(
            handWritten.toBsonDocument(BsonDocument.class, rows.getCodecRegistry()), stamps);
    BsonDocument filter = commands.filter(key, owner == null ? List.of() : List.of(owner.guard()));
    return Optional.ofNullable(update(filter, update, Returning.AFTER).row());
  }

  private Outcome<RawBsonDocument> update(
      BsonDocument filter, BsonDocument update, Returning returning) {
    if (update.isEmpty()) {
      throw new IllegalArgumentException("The update holds no operator");
    }
    table.guardUniqueValues();
    // Encoded here to learn its size; the driver then only copies the bytes.
    RawBsonDocument encoded = format.bytesOf(update);
    if (encoded.getByteBuffer().remaining() > BsonFormat.MAX_BYTES) {
      throw MongoErrors.tooLarge(null);
    }
    if (returning == Returning.NOTHING) {
      return errors.write(() -> acknowledged().updateOne(filter, encoded)).getMatchedCount() == 0
          ? Outcome.unexplained()
          : Outcome.applied(null);
    }
    FindOneAndUpdateOptions options =
        new FindOneAndUpdateOptions()
            .returnDocument(
                returning == Returning.BEFORE ? ReturnDocument.BEFORE : ReturnDocument.AFTER);
    RawBsonDocument row =
        errors.write(() -> acknowledged().findOneAndUpdate(filter, encoded, options));
    return row == null ? Outcome.unexplained() : Outcome.applied(row);
  }

  @Override
  public void delete(List<BsonValue> key) {
    deleteIf(key, List.of());
  }

  @Override
  public Outcome<RawBsonDocument> deleteIf(List<BsonValue> key, List<Guard<BsonValue>> guards) {
    BsonDocument filter = commands.filter(key, guards);
    return errors.write(() -> acknowledged().deleteOne(filter)).getDeletedCount() == 0
        ? Outcome.unexplained()
        : Outcome.applied(null);
  }

  @Override
  public @Nullable RawBsonDocument deleteReturning(
      List<BsonValue> key, List<Guard<BsonValue>> guards) {
    return errors.write(() -> acknowledged().findOneAndDelete(commands.filter(key, guards)));
  }

  /** It is never sent again, since it may have changed some rows before it failed. */
  BulkWriteResult updateMany(List<WriteModel<RawBsonDocument>> statements) {
    table.guardUniqueValues();
    DataException failure;
    try {
      return acknowledged().bulkWrite(statements);
    } catch (BsonMaximumSizeExceededException e) {
      throw MongoErrors.tooLarge(e);
    } catch (MongoBulkWriteException e) {
      failure =
          e.getWriteErrors().isEmpty()
              ? errors.translate(e, true)
              : errors.translate(e.getWriteErrors().get(0), e);
    } catch (MongoException e) {
      failure = errors.translate(e, true);
    }
    throw failure instanceof DataUnavailableException
        ? new DataUnavailableException(true, failure)
        : Progress.noted(
            failure, "updateAll stopped in the server, which may have updated some rows");
  }

  long deleteMany(Bson filter, DeleteOptions options) {
    try {
      return errors.write(() -> acknowledged().deleteMany(filter, options)).getDeletedCount();
    } catch (DataUnavailableException failed) {
      // A write error can come after some of the rows have gone.
      throw failed.getCause() instanceof MongoWriteException partly
              && MongoFailure.of(partly) != MongoFailure.NO_INDEX
          ? new DataUnavailableException(true, partly)
          : failed;
    }
  }

  /**
   * Without an answer, a conflict or a missing row would go unnoticed. A tenant has its own
   * setting.
   */
  private MongoCollection<RawBsonDocument> acknowledged() {
    return rows.getWriteConcern().isAcknowledged() ? rows : rows.withWriteConcern(WriteConcern.W1);
  }

  private MongoCollection<RawBsonDocument> primary() {
    return rows.withReadPreference(ReadPreference.primary());
  }
}
