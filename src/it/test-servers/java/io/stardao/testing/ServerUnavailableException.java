package io.stardao.testing;

/** A server's program is not on this machine, and could not be installed. */
final class ServerUnavailableException extends RuntimeException {
  ServerUnavailableException(String reason) {
    super(reason);
  }
}
