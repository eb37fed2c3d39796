package io.stardao;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.Slice;
import io.stardao.dao.Dao;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.bson.types.ObjectId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  /** From the top. A package imports only from rows below its own. */
  private static final List<List<String>> ROWS =
      List.of(
          List.of("spring"),
          List.of("processor", "repair"),
          List.of("jersey", "openapi", "transfer", "jackson"),
          List.of("mongodb", "dynamodb", "memory", "jackson2"),
          List.of("dao", "http", "storedlike"),
          List.of("validation", "mapping", "transaction"),
          List.of("update"),
          List.of("message", "model"),
          List.of("annotation", "tenant", "exception"));

  static final JavaClasses LIBRARY =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importUrl(Dao.class.getProtectionDomain().getCodeSource().getLocation());

  private static String[] packages(Stream<String> names) {
    return names.map(name -> "io.stardao." + name + "..").toArray(String[]::new);
  }

  @Test
  void everyClassIsInARow() {
    noClasses()
        .should()
        .resideOutsideOfPackages(packages(ROWS.stream().flatMap(List::stream)))
        .check(LIBRARY);
  }

  @Test
  void eachPackageImportsOnlyFromRowsBelowItsOwn() {
    for (int row = 1; row < ROWS.size(); row++) {
      for (String name : ROWS.get(row)) {
        String[] forbidden =
            packages(
                ROWS.subList(0, row + 1).stream()
                    .flatMap(List::stream)
                    .filter(other -> !other.equals(name)));
        noClasses()
            .that()
            .resideInAnyPackage(packages(Stream.of(name)))
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(forbidden)
            .check(LIBRARY);
      }
    }
  }

  @Test
  void thereIsNoCycleBetweenPackages() {
    slices().matching("io.stardao.(*)..").should().beFreeOfCycles().check(LIBRARY);
    slices().matching("io.stardao.spring.(*)..").should().beFreeOfCycles().check(LIBRARY);
  }

  @ParameterizedTest
  @CsvSource({"update", "spring.web", "mapping"})
  void thereIsNoCycleInside(String parent) {
    slices()
        .matching("io.stardao.(**)")
        .that(
            describe("are in " + parent, (Slice slice) -> slice.getNamePart(1).startsWith(parent)))
        .should()
        .beFreeOfCycles()
        .check(LIBRARY);
  }

  @ParameterizedTest
  @CsvSource({
    "org.springframework.., spring",
    "com.mongodb.., spring mongodb",
    "software.amazon.., spring dynamodb",
    "jakarta.ws.., jersey",
    "kotlin.., model.internal.kotlin",
    "io.swagger.., spring openapi",
    "io.micrometer.., spring",
    "com.fasterxml.jackson.databind.., spring jersey jackson2 openapi"
  })
  void anOptionalLibraryStaysInItsOwnPackages(String library, String users) {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages(Arrays.stream(users.split(" ", -1))))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(LIBRARY);
  }

  /** They are reached through {@code Language} and {@code PeerMapper}. */
  @ParameterizedTest
  @CsvSource({"storedlike"})
  void nothingOutsideAPlugInNamesIt(String plugIn) {
    String inside = "io.stardao." + plugIn + "..";
    noClasses()
        .that()
        .resideOutsideOfPackage(inside)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(inside)
        .check(LIBRARY);
  }

  @Test
  void ofBsonOnlyObjectIdIsKnownOutsideMongoDb() {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages(Stream.of("spring", "mongodb")))
        .and()
        .haveNameNotMatching(
            "io\\.stardao\\.mapping\\.internal\\.codec\\.(BsonValues|DriverValueCodec)(\\$.*)?")
        .should()
        .dependOnClassesThat(
            JavaClass.Predicates.resideInAPackage("org.bson..")
                .and(
                    com.tngtech.archunit.base.DescribedPredicate.not(
                        JavaClass.Predicates.equivalentTo(ObjectId.class))))
        .check(LIBRARY);
  }

  @Test
  void theProcessorNeedsOnlyTheJdkAndTheAnnotations() {
    noClasses()
        .that()
        .resideInAPackage("io.stardao.processor..")
        .should()
        .dependOnClassesThat()
        .resideOutsideOfPackages(
            "java..",
            "javax..",
            "org.jspecify..",
            "io.stardao.processor..",
            "io.stardao.annotation..")
        .check(LIBRARY);
  }
}
