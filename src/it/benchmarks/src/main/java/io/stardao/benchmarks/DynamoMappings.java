package io.stardao.benchmarks;

import io.stardao.dynamodb.ItemMapper;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import software.amazon.awssdk.enhanced.dynamodb.TableSchema;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.GetItemResponse;

/** A model to a DynamoDB item and back, by each library. */
final class DynamoMappings {
  static final List<String> NAMES =
      List.of(
          "Stardao, record",
          "Stardao, AutoValue",
          "Enhanced, static",
          "Enhanced, bean",
          "Enhanced, static, Instants as numbers");

  private final DynamoDbClient client = Servers.dynamoClient();

  Lineup lineup(Function<Mapping, Supplier<Object>> direction) {
    CustomerBean bean = Customer.SAMPLE.as(CustomerBean.class);
    List<Mapping> others = new ArrayList<>();
    OtherModels.RECORDS.forEach(other -> others.add(stardao(other)));
    OtherModels.BEANS.forEach(other -> others.addAll(List.of(stardao(other), annotated(other))));
    return Mapping.lineup(
        List.of(
            stardao(Customer.SAMPLE),
            stardao(Customer.SAMPLE.as(CustomerValue.class)),
            enhanced(EnhancedSchemas.customer(null), bean),
            annotated(bean),
            enhanced(EnhancedSchemas.customer(EnhancedSchemas.INSTANT_AS_NUMBER), bean)),
        others,
        direction);
  }

  private <T> Mapping stardao(T value) {
    ItemMapper<T> mapper =
        Servers.dao(MongoMappings.classOf(value), MongoMappings.classOf(value), client)
            .getModelMapper();
    return fromReply(value, mapper::toItem, mapper::toObject);
  }

  private static <T> Mapping annotated(T value) {
    return enhanced(TableSchema.fromBean(MongoMappings.classOf(value)), value);
  }

  private static <T> Mapping enhanced(TableSchema<T> schema, T value) {
    return fromReply(value, model -> schema.itemToMap(model, true), schema::mapToItem);
  }

  /** Everyone decodes the kind of map that the SDK hands out, and not the one that they wrote. */
  private static <T> Mapping fromReply(
      T value,
      Function<T, Map<String, AttributeValue>> encode,
      Function<Map<String, AttributeValue>, T> decode) {
    Mapping decoding =
        Mapping.of(
            value,
            model ->
                GetItemResponse.builder().item(withOwnNames(encode.apply(model))).build().item(),
            decode);
    return new Mapping(() -> encode.apply(value), decoding.decode());
  }

  /**
   * A reply's names are not the strings that the mapper holds, and its order is not the model's.
   */
  private static Map<String, AttributeValue> withOwnNames(Map<String, AttributeValue> item) {
    Map<String, AttributeValue> copy = new HashMap<>();
    item.forEach(
        (name, value) ->
            copy.put(
                String.valueOf(name.toCharArray()),
                value.hasM() ? AttributeValue.fromM(withOwnNames(value.m())) : value));
    return copy;
  }
}
