package io.stardao.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps the pages in the root folder and in docs in step with the code. */
class ManualTest {
  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  private static final Path README = ROOT.resolve("README.md");
  private static final Pattern JAVA_BLOCK =
      Pattern.compile(
          "(?m)(?:^<!-- snippet: ([^#\\s]+)(?:#(\\S+))? -->\\n```\\w+|^```(?:java|kotlin))\\n((?s:.*?))^```$");
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]+))?\\)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.+)$");

  static List<Path> pages() throws IOException {
    try (Stream<Path> root = Files.list(ROOT);
        Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      return Stream.concat(root, docs)
          .filter(page -> page.toString().endsWith(".md"))
          .sorted()
          .toList();
    }
  }

  /** Returns the anchors that GitHub gives a page's headings. */
  private static List<String> anchors(Path page) throws IOException {
    return HEADING
        .matcher(Files.readString(page))
        .results()
        .map(heading -> heading.group(1).toLowerCase(Locale.ROOT))
        .map(title -> title.replaceAll("[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  /**
   * Returns the lines between a name's markers, or with no name all but the package and the
   * imports. The name {@code whole-file} keeps those too.
   */
  private static String snippet(Path source, String name) throws IOException {
    if ("whole-file".equals(name)) {
      return Files.readAllLines(source).stream()
          .filter(line -> !line.trim().startsWith("// docs:"))
          .collect(Collectors.joining("\n"))
          .replace("\n\n\n", "\n\n")
          .strip();
    }
    List<String> lines = Files.readAllLines(source);
    Stream<String> chosen =
        name == null
            ? lines.stream()
                .filter(line -> !line.startsWith("package ") && !line.startsWith("import "))
            : lines.stream()
                .dropWhile(line -> !line.trim().matches("(//|<!--) docs:start " + name + "( -->)?"))
                .takeWhile(line -> !line.trim().matches("(//|<!--) docs:end " + name + "( -->)?"));
    return chosen
        .filter(line -> !line.trim().matches("(//|<!--) docs:.*"))
        .collect(Collectors.joining("\n"))
        .stripTrailing()
        .stripIndent()
        .strip();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyJavaBlockIsCodeThatTheBuildCompiles(Path page) throws IOException {
    Matcher block = JAVA_BLOCK.matcher(Files.readString(page));
    while (block.find()) {
      assertThat(block.group(1)).as("the snippet comment before%n%s", block.group(3)).isNotNull();
      assertThat(block.group(3).strip())
          .isNotEmpty()
          .isEqualTo(snippet(ROOT.resolve(block.group(1)), block.group(2)));
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLinkLeadsToItsFileAndHeading(Path page) throws IOException {
    Matcher link = LINK.matcher(Files.readString(page));
    while (link.find()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).exists();
      if (link.group(2) != null) {
        assertThat(anchors(target)).as("the headings of %s", target).contains(link.group(2));
      }
    }
  }

  @Test
  void theReadmeListsEveryPage() throws IOException {
    assertThat(Files.readString(README))
        .contains(
            pages().stream()
                .filter(page -> !page.equals(README))
                .map(page -> "(" + ROOT.relativize(page).toString().replace('\\', '/') + ")")
                .toList());
  }
}
