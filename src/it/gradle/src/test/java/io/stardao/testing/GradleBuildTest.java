package io.stardao.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(Gradle.IfPresent.class)
class GradleBuildTest {
  private static final String GENERATED =
      "build/generated/sources/annotationProcessor/java/main/com/example/orgs";

  @TempDir private static Path project;

  @BeforeAll
  static void buildACopy() throws IOException {
    Path original = Path.of("project");
    try (Stream<Path> files = Files.walk(original)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = project.resolve(original.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }
    Gradle.run(project, "test");
  }

  @ParameterizedTest
  @ValueSource(strings = {"OrgApiTest", "TeamTest"})
  void theApplicationsTestsRanAndPassed(String test) {
    assertThat(project.resolve("build/test-results/test/TEST-com.example.orgs." + test + ".xml"))
        .content()
        .contains("tests=\"1\" skipped=\"0\" failures=\"0\" errors=\"0\"");
  }

  @Test
  void aChangeToOneModelGeneratesOnlyItsPartialAgain() throws IOException {
    Path otherPartial = project.resolve(GENERATED).resolve("PartialTeam.java");
    FileTime generatedAt = Files.getLastModifiedTime(otherPartial);
    Path model = project.resolve("src/main/java/com/example/orgs/Org.java");
    Files.writeString(model, Files.readString(model).replace(" email)", " email, String motto)"));

    String log = Gradle.run(project, "compileJava", "--info");

    assertThat(log).contains("Incremental compilation of");
    assertThat(project.resolve(GENERATED).resolve("PartialOrg.java")).content().contains("motto");
    assertThat(Files.getLastModifiedTime(otherPartial)).isEqualTo(generatedAt);
  }
}
