package io.stardao.transfer;

import io.stardao.mapping.internal.tree.TreeReader;
import org.jspecify.annotations.Nullable;

/** Whose JSON a row is in. */
enum RowDialect {
  /** An export of ours, or a file made by hand. */
  PLAIN,
  /** MongoDB's extended JSON. */
  MONGODB,
  /** A DynamoDB item, once {@link DynamoJson} has taken its type descriptors off. */
  DYNAMODB;

  TreeReader reader(@Nullable Object tree) {
    return new TreeReader(tree, this != MONGODB);
  }
}
