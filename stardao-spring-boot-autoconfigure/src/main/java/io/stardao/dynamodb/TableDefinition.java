package io.stardao.dynamodb;

import static java.util.Objects.requireNonNull;

import io.stardao.dao.internal.Schema;
import io.stardao.exception.InvalidModelException;
import io.stardao.exception.TableSetupException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.AttributeDefinition;
import software.amazon.awssdk.services.dynamodb.model.BillingMode;
import software.amazon.awssdk.services.dynamodb.model.CreateGlobalSecondaryIndexAction;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndex;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndexDescription;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndexUpdate;
import software.amazon.awssdk.services.dynamodb.model.IndexStatus;
import software.amazon.awssdk.services.dynamodb.model.KeySchemaElement;
import software.amazon.awssdk.services.dynamodb.model.Projection;
import software.amazon.awssdk.services.dynamodb.model.ProjectionType;
import software.amazon.awssdk.services.dynamodb.model.ProvisionedThroughput;
import software.amazon.awssdk.services.dynamodb.model.ProvisionedThroughputDescription;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;
import software.amazon.awssdk.services.dynamodb.model.UpdateTableRequest;

/** A table as its DAO declares it: the requests that make it, and how an existing one differs. */
record TableDefinition(
    String name,
    List<KeySchemaElement> key,
    List<AttributeDefinition> attributes,
    List<GlobalSecondaryIndex> indexes) {

  static TableDefinition of(Schema schema, TableSpec spec) {
    List<KeySchemaElement> key = spec.keySchema().get();
    if (!Set.copyOf(key).equals(Set.copyOf(KeyAttributes.schemaOf(schema)))) {
      throw new InvalidModelException(
          schema.modelClass(),
          "its key is stored as " + schema.keyNames() + ", but getKeySchema() says " + spell(key),
          "Mark the key properties with @Id and @SortKey, and remove the override");
    }
    List<GlobalSecondaryIndex> indexes =
        spec.indexes().get().stream()
            .map(
                index ->
                    index.projection() != null
                        ? index
                        : index.toBuilder()
                            .projection(all -> all.projectionType(ProjectionType.ALL))
                            .build())
            .toList();
    return new TableDefinition(spec.name(), key, spec.attributes().get(), indexes);
  }

  CreateTableRequest create() {
    // The service refuses an empty list of indexes, and a throughput on an on-demand table.
    return CreateTableRequest.builder()
        .tableName(name)
        .billingMode(BillingMode.PAY_PER_REQUEST)
        .keySchema(key)
        .attributeDefinitions(attributesOf(KeyAttributes.all(key, indexes)))
        .globalSecondaryIndexes(
            indexes.isEmpty()
                ? null
                : indexes.stream()
                    .map(
                        index ->
                            index.toBuilder()
                                .provisionedThroughput((ProvisionedThroughput) null)
                                .build())
                    .toList())
        .build();
  }

  UpdateTableRequest add(GlobalSecondaryIndex index, TableDescription table) {
    CreateGlobalSecondaryIndexAction action =
        CreateGlobalSecondaryIndexAction.builder()
            .indexName(index.indexName())
            .keySchema(index.keySchema())
            .projection(index.projection())
            .provisionedThroughput(throughputFor(index, table))
            .onDemandThroughput(index.onDemandThroughput())
            .build();
    return UpdateTableRequest.builder()
        .tableName(name)
        .attributeDefinitions(attributesOf(index.keySchema().stream()))
        .globalSecondaryIndexUpdates(GlobalSecondaryIndexUpdate.builder().create(action).build())
        .build();
  }

  /** An index of a provisioned table, such as Stardao 0.3 made, needs a throughput of its own. */
  private static @Nullable ProvisionedThroughput throughputFor(
      GlobalSecondaryIndex index, TableDescription table) {
    ProvisionedThroughputDescription own = table.provisionedThroughput();
    boolean onDemand =
        (table.billingModeSummary() != null
                && table.billingModeSummary().billingMode() == BillingMode.PAY_PER_REQUEST)
            || own == null
            || own.readCapacityUnits() == null
            || own.readCapacityUnits() == 0;
    if (onDemand) {
      return null;
    }
    return index.provisionedThroughput() != null
        ? index.provisionedThroughput()
        : ProvisionedThroughput.builder()
            .readCapacityUnits(requireNonNull(own).readCapacityUnits())
            .writeCapacityUnits(own.writeCapacityUnits())
            .build();
  }

  /**
   * Returns the declared indexes that {@code table} lacks.
   *
   * @throws TableSetupException if its key, or an index of the same name, differs
   */
  List<GlobalSecondaryIndex> missingFrom(TableDescription table) {
    requireSame(
        "its key", spell(table.keySchema(), table.attributeDefinitions()), spell(key, attributes));
    List<GlobalSecondaryIndex> missing = new ArrayList<>();
    for (GlobalSecondaryIndex index : indexes) {
      describe(index, table)
          .ifPresentOrElse(
              existing ->
                  requireSame(
                      "index " + index.indexName(),
                      spell(existing.keySchema(), table.attributeDefinitions())
                          + spell(existing.projection()),
                      spell(index.keySchema(), attributes) + spell(index.projection())),
              () -> missing.add(index));
    }
    return missing;
  }

  /** Returns the names of the declared indexes that exist but cannot be queried yet. */
  List<String> buildingIn(TableDescription table) {
    return indexes.stream()
        .flatMap(index -> describe(index, table).stream())
        .filter(
            index ->
                index.indexStatus() != IndexStatus.ACTIVE
                    && index.indexStatus() != IndexStatus.UPDATING)
        .map(GlobalSecondaryIndexDescription::indexName)
        .toList();
  }

  private static Optional<GlobalSecondaryIndexDescription> describe(
      GlobalSecondaryIndex index, TableDescription table) {
    return table.globalSecondaryIndexes().stream()
        .filter(existing -> existing.indexName().equals(index.indexName()))
        .findFirst();
  }

  private void requireSame(String what, String existing, String declared) {
    if (!existing.equals(declared)) {
      throw new TableSetupException(
          TableSetupException.Reason.CONFLICT,
          name,
          what + " is " + existing + ", but the DAO declares " + declared,
          null);
    }
  }

  /** The service refuses a definition that no key uses. */
  private List<AttributeDefinition> attributesOf(Stream<KeySchemaElement> keys) {
    Set<String> used = keys.map(KeySchemaElement::attributeName).collect(Collectors.toSet());
    return attributes.stream()
        .filter(attribute -> used.contains(attribute.attributeName()))
        .distinct()
        .toList();
  }

  private static String spell(List<KeySchemaElement> key) {
    return spell(key, List.of());
  }

  private static String spell(List<KeySchemaElement> key, List<AttributeDefinition> types) {
    return key.stream()
        .map(
            element ->
                element.keyTypeAsString()
                    + " "
                    + element.attributeName()
                    + types.stream()
                        .filter(type -> type.attributeName().equals(element.attributeName()))
                        .map(type -> " (" + type.attributeTypeAsString() + ")")
                        .findFirst()
                        .orElse(""))
        .toList()
        .toString();
  }

  private static String spell(Projection projection) {
    return " projecting "
        + projection.projectionTypeAsString()
        + (projection.nonKeyAttributes().isEmpty()
            ? ""
            : " " + new TreeSet<>(projection.nonKeyAttributes()));
  }
}
