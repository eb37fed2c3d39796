package io.stardao.processor;

import io.stardao.annotation.AutoPartial;
import java.io.IOException;
import java.io.Writer;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.FilerException;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.tools.Diagnostic;

/**
 * Generates {@code PartialX} for each model {@code X} marked {@link AutoPartial}. It is public only
 * so that the compiler can load it.
 */
@SupportedAnnotationTypes({
  Annotations.STARDAO + "*",
  Annotations.TENANT_ID,
  Annotations.JACKSON + "*",
  PartialWriter.GENERATED
})
public final class AutoPartialProcessor extends AbstractProcessor {
  // Names, because elements do not outlive their round.
  private final Set<String> deferred = new LinkedHashSet<>();
  private final Set<String> written = new HashSet<>();

  /** Called by the compiler. */
  public AutoPartialProcessor() {}

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  @SuppressWarnings("DoNotClaimAnnotations") // See mayClaim.
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    if (round.errorRaised()) {
      // The other error may be why a type was never generated, and ours would only hide it.
      return false;
    }
    List<String> waiting = List.copyOf(deferred);
    deferred.clear();
    for (String name : waiting) {
      process(processingEnv.getElementUtils().getTypeElement(name), true, round.processingOver());
    }
    for (TypeElement model :
        ElementFilter.typesIn(round.getElementsAnnotatedWith(AutoPartial.class))) {
      process(model, false, round.processingOver());
    }
    return mayClaim(annotations, round);
  }

  private void process(TypeElement type, boolean laterRound, boolean lastRound) {
    try {
      SourceModel model = SourceModel.of(type, processingEnv);
      if (!laterRound && !lastRound && Lombok.mustRunFirst(model)) {
        // Lombok always asks for another round.
        deferred.add(type.getQualifiedName().toString());
        return;
      }
      write(model, PartialWriter.write(model, PropertyFinder.find(model, laterRound)));
    } catch (ModelException e) {
      if (e.mayResolveLater() && !lastRound) {
        deferred.add(type.getQualifiedName().toString());
      } else {
        processingEnv.getMessager().printMessage(Diagnostic.Kind.ERROR, e.getMessage(), e.site());
      }
    }
  }

  private void write(SourceModel model, String source) {
    String name = model.qualifiedPartialName();
    // Exactly one originating element: Gradle's condition for an isolating processor.
    try (Writer out = processingEnv.getFiler().createSourceFile(name, model.type()).openWriter()) {
      out.write(source);
      written.add(name);
    } catch (FilerException e) {
      throw model.error(
          name + " already exists, or is the partial of another model. Rename one of the two.");
    } catch (IOException e) {
      throw model.error(name + " cannot be written (" + e + "). Check the output directory.");
    }
  }

  /**
   * {@code -Xlint:processing} warns of unclaimed annotations, so we claim our own and those that we
   * wrote. Jackson's in the user's code are left, since a claim hides them from other processors.
   */
  private boolean mayClaim(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    return annotations.stream().allMatch(type -> Annotations.isOurs(type.toString()))
        || round.getRootElements().stream().allMatch(root -> written.contains(root.toString()));
  }
}
