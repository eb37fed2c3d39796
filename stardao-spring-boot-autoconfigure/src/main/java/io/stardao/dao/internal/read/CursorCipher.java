package io.stardao.dao.internal.read;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * Encrypts and authenticates cursors with AES-256-GCM. Each has a key of its own, derived from the
 * secret and a random salt, so that no number of cursors wears the secret out.
 */
final class CursorCipher {
  private static final byte FORMAT = 2;
  private static final int HEADER_BYTES = 1 + 16;
  private static final int TAG_BITS = 128;

  /** A key is used once, so the nonce need not vary. */
  private static final GCMParameterSpec NONCE = new GCMParameterSpec(TAG_BITS, new byte[12]);

  /** Lengths are rounded up to this, so that a cursor's size says little about a key's. */
  private static final int BLOCK_BYTES = 64;

  private static final String DERIVATION = "HmacSHA256";
  private static final SecureRandom RANDOM = new SecureRandom();

  private CursorCipher() {}

  static byte[] seal(String secret, String scope, byte[] plain) {
    byte[] header = new byte[HEADER_BYTES];
    RANDOM.nextBytes(header);
    header[0] = FORMAT;
    int padded = ((Integer.BYTES + plain.length) / BLOCK_BYTES + 1) * BLOCK_BYTES;
    byte[] sealed =
        run(
            Cipher.ENCRYPT_MODE,
            secret,
            header,
            scope,
            ByteBuffer.allocate(padded).putInt(plain.length).put(plain).array());
    return ByteBuffer.allocate(HEADER_BYTES + sealed.length).put(header).put(sealed).array();
  }

  /** Throws unless {@code cursor} was sealed with this secret and scope. */
  static byte[] open(String secret, String scope, byte[] cursor) {
    byte[] padded =
        run(
            Cipher.DECRYPT_MODE,
            secret,
            Arrays.copyOf(cursor, HEADER_BYTES),
            scope,
            Arrays.copyOfRange(cursor, HEADER_BYTES, cursor.length));
    return Arrays.copyOfRange(
        padded, Integer.BYTES, Integer.BYTES + ByteBuffer.wrap(padded).getInt());
  }

  private static byte[] run(int mode, String secret, byte[] header, String scope, byte[] input) {
    try {
      Mac keys = Mac.getInstance(DERIVATION);
      keys.init(new SecretKeySpec(secret.getBytes(StandardCharsets.UTF_8), DERIVATION));
      keys.update("stardao cursor".getBytes(StandardCharsets.UTF_8));
      Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
      cipher.init(mode, new SecretKeySpec(keys.doFinal(header), "AES"), NONCE);
      cipher.updateAAD(scope.getBytes(StandardCharsets.UTF_8));
      return cipher.doFinal(input);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Could not encrypt or decrypt a cursor", e);
    }
  }
}
