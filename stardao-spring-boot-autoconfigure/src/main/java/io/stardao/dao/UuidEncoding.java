package io.stardao.dao;

/**
 * How MongoDB holds a {@code UUID}. Rows load in either subtype, but a query finds only the one
 * chosen.
 */
public enum UuidEncoding {
  /** Binary subtype 4. */
  STANDARD,
  /** Subtype 3 in the old Java driver's byte order, as Stardao 0.3 wrote it. */
  JAVA_LEGACY,
  /** Subtype 3 in the old C# driver's byte order. */
  C_SHARP_LEGACY,
  /** Subtype 3 in the old Python driver's byte order. */
  PYTHON_LEGACY
}
