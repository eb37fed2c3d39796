package io.stardao.dynamodb;

import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.store.DeclaredIndex;
import io.stardao.exception.InvalidModelException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndex;
import software.amazon.awssdk.services.dynamodb.model.KeySchemaElement;
import software.amazon.awssdk.services.dynamodb.model.ProjectionType;

/**
 * The global indexes of a DAO: those that it declares by hand, then those of {@code @Indexed}.
 *
 * @param all each with a projection
 * @param adopted the names that only {@code @Indexed(name)} gives. Where such an index exists, it
 *     may project anything, and may be a local one
 */
record GlobalIndexes(List<GlobalSecondaryIndex> all, Set<String> adopted) {
  private static final Pattern NAME = Pattern.compile("[\\w.-]{3,255}");
  private static final int MAX_READABLE_PART = 200;

  static GlobalIndexes of(Schema schema, List<GlobalSecondaryIndex> byHand) {
    List<GlobalSecondaryIndex> all = new ArrayList<>(byHand);
    Set<String> adopted = new HashSet<>();
    for (DeclaredIndex declared : schema.indexes().indexed()) {
      String name = nameOf(schema, declared);
      List<KeySchemaElement> key =
          KeyAttributes.schemaOf(keyNamesOf(schema, declared), declared.matched().size());
      GlobalSecondaryIndex namesake = named(all, name);
      if (!NAME.matcher(name).matches()) {
        throw new InvalidModelException(
            schema.modelClass(),
            "DynamoDB does not take the index name '" + name + "' on '" + declared.property() + "'",
            "Use 3 to 255 letters, digits, '_', '-' and '.'");
      }
      if (namesake != null && !namesake.keySchema().equals(key)) {
        throw new InvalidModelException(
            schema.modelClass(),
            "@Indexed on '"
                + declared.property()
                + "' needs the index "
                + name
                + " to have the key "
                + keyNamesOf(schema, declared)
                + ", but it is also declared with another",
            "Make the keys the same, or give one of the two another name");
      }
      if (namesake == null) {
        all.add(GlobalSecondaryIndex.builder().indexName(name).keySchema(key).build());
        if (declared.name() != null) {
          adopted.add(name);
        }
      }
    }
    return new GlobalIndexes(all.stream().map(GlobalIndexes::withProjection).toList(), adopted);
  }

  /** Returns the stored names of an index's partition key and, if it has one, its sort key. */
  static List<String> keyNamesOf(Schema schema, DeclaredIndex index) {
    return index.properties().stream().map(schema.model()::nameOf).toList();
  }

  /** These names are part of the stored format. The usual one is what the AWS console proposes. */
  static String nameOf(Schema schema, DeclaredIndex index) {
    if (index.name() != null) {
      return index.name();
    }
    List<String> names = keyNamesOf(schema, index);
    int leading = index.matched().size();
    String keys =
        Stream.concat(
                Stream.of(String.join(".", names.subList(0, leading))),
                names.stream().skip(leading))
            .collect(Collectors.joining("-"));
    String suffix = index.within().isEmpty() ? "-index" : "-compound";
    if (NAME.matcher(keys + suffix).matches()) {
      return keys + suffix;
    }
    CRC32 checksum = new CRC32();
    checksum.update(keys.getBytes(StandardCharsets.UTF_8));
    String readable = keys.replaceAll("[^\\w.-]", "_");
    return "%s-%08x%s"
        .formatted(
            readable.substring(0, Math.min(readable.length(), MAX_READABLE_PART)),
            checksum.getValue(),
            suffix);
  }

  @Nullable GlobalSecondaryIndex named(String name) {
    return named(all, name);
  }

  private static @Nullable GlobalSecondaryIndex named(
      List<GlobalSecondaryIndex> indexes, String name) {
    return indexes.stream()
        .filter(index -> index.indexName().equals(name))
        .findFirst()
        .orElse(null);
  }

  private static GlobalSecondaryIndex withProjection(GlobalSecondaryIndex index) {
    return index.projection() != null
        ? index
        : index.toBuilder().projection(all -> all.projectionType(ProjectionType.ALL)).build();
  }
}
