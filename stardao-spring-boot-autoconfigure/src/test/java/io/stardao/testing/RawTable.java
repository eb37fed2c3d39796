package io.stardao.testing;

import io.stardao.dao.Dao;
import io.stardao.dynamodb.AbstractDynamoDao;
import io.stardao.jackson.JsonHelper;
import io.stardao.mongodb.AbstractMongoDao;
import java.util.Map;
import java.util.stream.Collectors;
import org.bson.BsonDocument;
import software.amazon.awssdk.core.SdkBytes;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import tools.jackson.databind.JsonNode;

/** A DAO on a real store, with a way around it: rows go in and out as that store's own JSON. */
public record RawTable<M, P, K>(Dao<M, P, K, String> dao) {
  public static <M, P, K> RawTable<M, P, K> on(Backend backend, Class<M> model, Class<P> partial) {
    return new RawTable<>(backend.dao(model, partial));
  }

  /** Stores a row given as canonical extended JSON, or as DynamoDB JSON. */
  public void put(String json) {
    if (dao instanceof AbstractMongoDao<?, ?, ?, ?> mongo) {
      mongo
          .getCollection()
          .withDocumentClass(BsonDocument.class)
          .insertOne(BsonDocument.parse(json));
    } else {
      AbstractDynamoDao<?, ?, ?, ?> dynamo = (AbstractDynamoDao<?, ?, ?, ?>) dao;
      dynamo
          .getClient()
          .putItem(
              put ->
                  put.tableName(dynamo.getTableName())
                      .item(item(JsonHelper.object(json, JsonNode.class))));
    }
  }

  /** Returns the only row, in the driver's own types. */
  public Map<String, ?> stored() {
    if (dao instanceof AbstractMongoDao<?, ?, ?, ?> mongo) {
      return mongo.getCollection().find(BsonDocument.class).first();
    }
    AbstractDynamoDao<?, ?, ?, ?> dynamo = (AbstractDynamoDao<?, ?, ?, ?>) dao;
    return dynamo
        .getClient()
        .scan(scan -> scan.tableName(dynamo.getTableName()).consistentRead(true))
        .items()
        .get(0);
  }

  /** Returns what {@link #stored()} gives for a row that {@link #put} took as {@code json}. */
  public Map<String, ?> parse(String json) {
    return dao instanceof AbstractMongoDao
        ? BsonDocument.parse(json)
        : item(JsonHelper.object(json, JsonNode.class));
  }

  private static Map<String, AttributeValue> item(JsonNode json) {
    return json.propertyStream()
        .collect(Collectors.toMap(Map.Entry::getKey, member -> attribute(member.getValue())));
  }

  private static AttributeValue attribute(JsonNode typed) {
    Map.Entry<String, JsonNode> only = typed.properties().iterator().next();
    JsonNode value = only.getValue();
    return switch (only.getKey()) {
      case "S" -> AttributeValue.fromS(value.asString());
      case "N" -> AttributeValue.fromN(value.asString());
      case "B" -> AttributeValue.fromB(SdkBytes.fromByteArray(value.binaryValue()));
      case "BOOL" -> AttributeValue.fromBool(value.asBoolean());
      case "NULL" -> AttributeValue.fromNul(true);
      case "M" -> AttributeValue.fromM(item(value));
      case "L" -> AttributeValue.fromL(value.valueStream().map(RawTable::attribute).toList());
      case "SS" -> AttributeValue.fromSs(value.valueStream().map(JsonNode::asString).toList());
      case "NS" -> AttributeValue.fromNs(value.valueStream().map(JsonNode::asString).toList());
      case "BS" ->
          AttributeValue.fromBs(
              value
                  .valueStream()
                  .map(bytes -> SdkBytes.fromByteArray(bytes.binaryValue()))
                  .toList());
      default -> throw new IllegalArgumentException(only.getKey());
    };
  }
}
