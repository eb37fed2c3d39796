package io.stardao.testing;

import java.io.IOException;
import java.nio.file.Path;

/** moto in a child process: a second DynamoDB stand-in, whose transactions are not our own. */
public final class Moto extends ScriptServer {
  private static final String PATH_PROPERTY = "stardao.test.moto.python";
  private static final String VERSION = "5.1.22";

  public static final ServerProgram PROGRAM =
      new ServerProgram(
          "moto",
          "Put micromamba on the PATH, or set -D"
              + PATH_PROPERTY
              + " to a Python that has moto[server].",
          Moto::findPython);

  private Moto() {
    super(PROGRAM.path().toString(), "moto_server.py");
  }

  /** Starts an empty server on a free port. It ends with this JVM at the latest. */
  public static Moto start() {
    return new Moto();
  }

  private static Path findPython() {
    String named = System.getProperty(PATH_PROPERTY, "");
    if (named.isEmpty()) {
      return Conda.findOnPath("moto_server")
          .map(script -> script.resolveSibling("python"))
          .filter(Moto::hasMoto)
          .orElseGet(
              () ->
                  Conda.install("moto-" + VERSION, "moto=" + VERSION, "flask", "flask-cors")
                      .resolve("python"));
    }
    return ServerProgram.named(PATH_PROPERTY, named);
  }

  /** The script may be a version manager's shim for another Python, or lack the server's parts. */
  private static boolean hasMoto(Path python) {
    String check =
        "import importlib.util as u; assert all(map(u.find_spec, ['moto', 'flask', 'flask_cors']))";
    try {
      Process process = new ProcessBuilder(python.toString(), "-c", check).start();
      return process.onExit().join().exitValue() == 0;
    } catch (IOException noSuchProgram) {
      return false;
    }
  }
}
