package io.stardao.dao;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Makes random patches for {@link PatchPropertyTest.Thing}, most of them valid. */
final class RandomPatches {
  private static final List<String> KEYS = List.of("a", "b", "0", "example.com", "$oid", "Zoë");
  private static final List<String> TEXTS = List.of("", "x", "y", "$set", "😀", "much too long");
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private final Random random;

  RandomPatches(long seed) {
    random = new Random(seed);
  }

  ObjectNode next() {
    ObjectNode patch =
        some(
            0.25,
            List.of("name", "count", "place", "places", "settings", "route", "extra"),
            name ->
                switch (name) {
                  case "name" -> text();
                  case "count" -> NODES.numberNode(random.nextInt(12) - 1);
                  case "place" -> place(0.6);
                  case "places" -> some(0.25, KEYS, key -> place(0.7));
                  case "settings" -> some(0.3, KEYS, key -> text());
                  case "route" ->
                      NODES
                          .arrayNode()
                          .addAll(
                              Stream.generate(
                                      () ->
                                          NODES.objectNode().put("street", "s").set("city", text()))
                                  .limit(random.nextInt(3))
                                  .toList());
                  default -> some(0.3, KEYS, key -> anything(2));
                });
    return random.nextInt(20) == 0 ? patch.put(pick(List.of("id", "version", "nope")), 1) : patch;
  }

  /** Returns the text of a patch with a few characters changed, removed or repeated. */
  String nextMutated() {
    StringBuilder text = new StringBuilder(next().toString());
    for (int edits = 1 + random.nextInt(3); edits > 0 && text.length() > 1; edits--) {
      int at = 1 + random.nextInt(text.length() - 1);
      int end = Math.min(text.length(), at + random.nextInt(6));
      text.replace(
          at,
          end,
          pick(
              List.of(
                  "",
                  "{",
                  "}",
                  "[",
                  "]",
                  "\"",
                  ",",
                  ":",
                  "null",
                  "-",
                  "1e99999999999",
                  "0.5",
                  "\\u0000",
                  "\\ud800",
                  "\\",
                  text.substring(at, end).repeat(2))));
    }
    return text.append(' ').toString();
  }

  private JsonNode place(double share) {
    return some(
        share,
        List.of("street", "city", "zip", "notes"),
        name -> name.equals("notes") ? some(0.3, KEYS, key -> text()) : text());
  }

  private ObjectNode some(double share, List<String> names, Function<String, JsonNode> value) {
    ObjectNode object = NODES.objectNode();
    for (String name : names) {
      if (random.nextDouble() < share) {
        int dice = random.nextInt(40);
        object.set(
            name,
            dice < 4
                ? NODES.nullNode()
                : dice == 4 ? NODES.arrayNode().add(NODES.arrayNode()) : value.apply(name));
      }
    }
    return object;
  }

  private JsonNode anything(int depth) {
    return switch (random.nextInt(depth > 0 ? 6 : 3)) {
      case 0 -> text();
      case 1 -> random.nextBoolean() ? NODES.numberNode(random.nextInt()) : NODES.numberNode(0.5);
      case 2 -> NODES.booleanNode(random.nextBoolean());
      case 3 -> NODES.arrayNode().add(anything(depth - 1)).addNull();
      default -> some(0.3, KEYS, key -> anything(depth - 1));
    };
  }

  private JsonNode text() {
    return NODES.stringNode(
        pick(random.nextInt(3) == 0 ? TEXTS : TEXTS.subList(0, TEXTS.size() - 1)));
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
