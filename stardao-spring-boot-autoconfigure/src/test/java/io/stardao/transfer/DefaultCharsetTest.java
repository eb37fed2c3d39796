package io.stardao.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.stardao.memory.InMemoryDao;
import io.stardao.testing.Org;
import io.stardao.testing.PartialOrg;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DefaultCharsetTest {
  /** Imports one file and exports another, in a JVM of its own. */
  public static void main(String[] files) {
    Transfer<Org> transfer =
        Transfer.of(new InMemoryDao<Org, PartialOrg, Long, String>(Org.class, PartialOrg.class));
    transfer.importFrom(Path.of(files[0]));
    transfer.exportTo(Path.of(files[1]));
  }

  @Test
  void filesAreUtf8UnderTheCLocale(@TempDir Path folder) throws Exception {
    Path in = folder.resolve("in.jsonl");
    Path out = folder.resolve("out.jsonl");
    Files.copy(Texts.json(Texts.orgLines(1, 1)), in);
    ProcessBuilder java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Dfile.encoding=US-ASCII",
                "-XX:TieredStopAtLevel=1",
                getClass().getName(),
                in.toString(),
                out.toString())
            .redirectErrorStream(true);
    java.environment()
        .putAll(Map.of("LC_ALL", "C", "CLASSPATH", System.getProperty("java.class.path")));

    String log = new String(java.start().getInputStream().readAllBytes(), UTF_8);

    assertThat(log)
        .containsPattern("Export of Org to .* done: 1 written, 0 skipped, 0 bad, \\d+ rows/s");
    assertThat(out).content(UTF_8).contains("Zoë");
  }
}
