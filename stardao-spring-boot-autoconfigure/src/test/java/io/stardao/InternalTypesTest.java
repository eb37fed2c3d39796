package io.stardao;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Released members that name an internal type must stay, but nobody should come to use them. */
class InternalTypesTest {
  static List<JavaMember> exposingMembers() {
    return ArchitectureTest.LIBRARY.stream()
        .filter(InternalTypesTest::isApi)
        .flatMap(type -> type.getMembers().stream())
        .filter(member -> isVisible(member) && namesAnInternalType(member))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("exposingMembers")
  void aMemberThatNamesAnInternalTypeIsDeprecatedAndHidden(JavaMember member) throws IOException {
    JavaClass owner = member.getOwner();
    String name =
        member instanceof JavaCodeUnit code && code.isConstructor()
            ? owner.getSimpleName()
            : member.getName();
    String file = owner.getName().replaceAll("\\$.*", "").replace('.', '/') + ".java";

    assertThat(member.isAnnotatedWith(Deprecated.class)).as("@Deprecated").isTrue();
    assertThat(Files.readString(Path.of("src/main/java", file)))
        .as("@hidden")
        .containsPattern(Pattern.compile("@hidden[^/]*/[^{;]*\\b" + name + "\\b"));
  }

  private static boolean isApi(JavaClass type) {
    return !isInternal(type)
        && isVisible(type)
        && type.getEnclosingClass().map(InternalTypesTest::isApi).orElse(true);
  }

  private static boolean isVisible(HasModifiers element) {
    return element.getModifiers().contains(JavaModifier.PUBLIC)
        || element.getModifiers().contains(JavaModifier.PROTECTED);
  }

  private static boolean namesAnInternalType(JavaMember member) {
    return member.getAllInvolvedRawTypes().stream().anyMatch(InternalTypesTest::isInternal);
  }

  private static boolean isInternal(JavaClass type) {
    return type.getPackageName().matches("io\\.stardao\\..*\\binternal\\b.*");
  }
}
