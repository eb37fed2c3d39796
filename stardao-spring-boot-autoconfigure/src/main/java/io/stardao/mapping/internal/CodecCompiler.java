package io.stardao.mapping.internal;

import io.stardao.mapping.internal.codec.Codec;
import io.stardao.mapping.internal.codec.ModelCodec;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Compiles types to codecs for one DAO, in this library's forms or another mapper's. */
public interface CodecCompiler {
  /** What a {@link io.stardao.model.internal.PeerMapper} is to this package. */
  interface Factory {
    /** {@code own} serves the types that a storage module writes. */
    CodecCompiler compiler(Class<?> model, Codecs own, boolean strict, boolean forFiles);
  }

  /** Returns the storage name of a property of the model, or of a model nested in it. */
  String storageName(Shape owner, Property property);

  /** Returns the codec of the model's rows, whose properties are stored under {@code names}. */
  ModelCodec forRow(Shape shape, List<String> names);

  /** Returns the codec for the partial of the rows that {@code row} stores. */
  ModelCodec forPartial(Shape partial, List<String> names, ModelCodec row);

  /** Returns the codec for a value about which only its class is known. */
  Codec forClass(Class<?> type);

  /** Returns a codec that writes any value as the model's properties would be written. */
  Codec untyped();

  /**
   * Returns true if a property of the model, at any depth, is declared as {@code type} or a
   * supertype of it.
   */
  boolean isDeclared(Class<?> type);

  /**
   * Returns the single value of the JDK that a class is stored as, such as {@code ZoneId} for its
   * hidden implementation; or null if it is none.
   */
  @Nullable Class<?> jdkValueOf(Class<?> type);

  List<String> warnings();
}
