package io.stardao.testing;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Installs programs from conda-forge into a cache that all of the user's builds share. */
final class Conda {
  private static final int INSTALL_MINUTES = 15;

  private Conda() {}

  /**
   * Returns the folder that holds the packages' programs, and installs them if it is the first use.
   *
   * @throws ServerUnavailableException if nothing can install them, or the installation fails
   */
  static synchronized Path install(String name, String... packages) {
    Path prefix = cache().resolve(name);
    // Written last, so that an interrupted installation is done again.
    Path complete = prefix.resolve(".complete");
    if (!Files.exists(complete)) {
      Path installer = findInstaller();
      try {
        Files.createDirectories(cache());
        try (FileChannel lock = FileChannel.open(cache().resolve("install.lock"), CREATE, WRITE)) {
          lock.lock();
          if (!Files.exists(complete)) {
            ChildProcess.deleteFolder(prefix);
            create(installer, prefix, List.of(packages));
            Files.createFile(complete);
          }
        }
      } catch (IOException e) {
        throw new ServerUnavailableException("installing into " + prefix + " failed: " + e);
      }
    }
    return prefix.resolve("bin");
  }

  static Optional<Path> findOnPath(String program) {
    String file = File.separatorChar == '\\' ? program + ".exe" : program;
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
        .filter(folder -> !folder.isEmpty())
        .map(folder -> Path.of(folder, file))
        .filter(path -> Files.isRegularFile(path) && Files.isExecutable(path))
        .findFirst();
  }

  private static Path findInstaller() {
    return Stream.of("micromamba", "mamba", "conda")
        .flatMap(program -> findOnPath(program).stream())
        .findFirst()
        .orElseThrow(
            () ->
                new ServerUnavailableException(
                    "there is no micromamba, mamba or conda on the PATH to install it"));
  }

  private static void create(Path installer, Path prefix, List<String> packages)
      throws IOException {
    System.err.println("Installing " + packages + " from conda-forge into " + prefix);
    List<String> command = new ArrayList<>(List.of(installer.toString(), "create", "-q", "-y"));
    command.addAll(List.of("-p", prefix.toString(), "--override-channels", "-c", "conda-forge"));
    command.addAll(packages);
    Path log = Path.of(prefix + ".log");
    Process process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    process.onExit().completeOnTimeout(process, INSTALL_MINUTES, TimeUnit.MINUTES).join();
    if (process.destroyForcibly().onExit().join().exitValue() != 0) {
      throw new ServerUnavailableException(
          installer.getFileName() + " could not install " + packages + ", see " + log);
    }
  }

  private static Path cache() {
    String home = Path.of(System.getProperty("user.home"), ".cache").toString();
    return Path.of(Objects.requireNonNullElse(System.getenv("XDG_CACHE_HOME"), home), "stardao")
        .toAbsolutePath();
  }
}
