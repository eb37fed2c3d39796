package io.stardao.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.stardao.model.internal.ClassFiles;
import org.junit.jupiter.api.Test;

class WithoutClassFilesTest {
  @Test
  void theLibraryCannotReadTheClassFileOfACopy() {
    assertThat(ClassFiles.isReadable(WithoutClassFiles.copyOf(Org.class))).isFalse();
  }

  @Test
  void theTestsOwnModelsAreHiddenOnlyInTheSecondRun() {
    assertThat(ClassFiles.isReadable(Org.class))
        .isEqualTo(System.getProperty("java.system.class.loader") == null);
  }
}
