package com.example.orgs;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;

/** Short JSON for tests, in which a single quote stands for a double one. */
final class Json {
  private Json() {}

  static String of(String text) {
    return text.replace('\'', '"');
  }

  static JsonNode tree(String text) throws IOException {
    return new ObjectMapper().readTree(of(text));
  }
}
