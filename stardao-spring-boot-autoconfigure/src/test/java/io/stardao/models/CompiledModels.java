package io.stardao.models;

import static com.google.common.truth.Truth.assertAbout;
import static com.google.testing.compile.CompilationSubject.compilations;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import com.google.testing.compile.JavaFileObjects;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import javax.annotation.processing.Processor;
import javax.tools.JavaFileObject;
import javax.tools.StandardLocation;
import org.junit.platform.commons.support.ReflectionSupport;

/** Compiles models in the package {@code generated} with all the processors, and loads them. */
final class CompiledModels extends ClassLoader {
  private static final List<String> PROCESSORS =
      List.of(
          "io.stardao.processor.AutoPartialProcessor",
          "com.google.auto.value.processor.AutoValueProcessor",
          "org.immutables.processor.ProxyProcessor",
          "lombok.launch.AnnotationProcessorHider$AnnotationProcessor");

  private final Compilation compilation;
  private final boolean servesClassFiles;

  /** Takes each source by the simple name of its class. */
  CompiledModels(Map<String, String> sources) {
    this(compile(sources), true);
  }

  private CompiledModels(Compilation compilation, boolean servesClassFiles) {
    super(CompiledModels.class.getClassLoader());
    this.compilation = compilation;
    this.servesClassFiles = servesClassFiles;
  }

  /** Returns copies of the same models, whose class files the library cannot read. */
  CompiledModels withoutClassFiles() {
    return new CompiledModels(compilation, false);
  }

  private static Compilation compile(Map<String, String> sources) {
    Compilation compilation =
        Compiler.javac()
            .withProcessors(
                PROCESSORS.stream()
                    .map(
                        name ->
                            (Processor)
                                ReflectionSupport.newInstance(
                                    load(CompiledModels.class.getClassLoader(), name)))
                    .toList())
            .withOptions("-parameters")
            .compile(
                sources.entrySet().stream()
                    .map(
                        each ->
                            JavaFileObjects.forSourceString(
                                "generated." + each.getKey(), each.getValue()))
                    .toList());
    assertAbout(compilations()).that(compilation).succeeded();
    return compilation;
  }

  Class<?> named(String simpleName) {
    return load(this, "generated." + simpleName);
  }

  private static Class<?> load(ClassLoader loader, String name) {
    return ReflectionSupport.tryToLoadClass(name, loader)
        .getNonNullOrThrow(IllegalStateException::new);
  }

  @Override
  public InputStream getResourceAsStream(String name) {
    JavaFileObject file =
        compilation.generatedFile(StandardLocation.CLASS_OUTPUT, name).orElse(null);
    try {
      return file != null && servesClassFiles
          ? file.openInputStream()
          : super.getResourceAsStream(name);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    JavaFileObject file =
        compilation
            .generatedFile(StandardLocation.CLASS_OUTPUT, name.replace('.', '/') + ".class")
            .orElseThrow(() -> new ClassNotFoundException(name));
    try (InputStream in = file.openInputStream()) {
      byte[] bytes = in.readAllBytes();
      return defineClass(name, bytes, 0, bytes.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }
}
