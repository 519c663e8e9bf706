package dev.volfit.io.internal.exporting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class AtomicFilesTest {
  @TempDir Path folder;

  @Test
  void aFailedWriteLeavesTheOldFileAndNoDraft() throws IOException {
    Path file = Files.writeString(folder.resolve("fit.json"), "old");

    assertThatIOException()
        .isThrownBy(
            () ->
                AtomicFiles.write(
                    file,
                    out -> {
                      out.append("half").flush();
                      throw new IOException("disk full");
                    }));

    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("fit.json");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aReplacedFileKeepsItsPermissionsAndItsLinks() throws IOException {
    Path file = Files.writeString(folder.resolve("fit.json"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
    Path link = Files.createSymbolicLink(folder.resolve("latest.json"), file);

    AtomicFiles.write(link, out -> out.write("σ²"));

    assertThat(Files.readString(file)).isEqualTo("σ²");
    assertThat(link).isSymbolicLink();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-r-----");
  }

  @Test
  void anErrorNamesTheFileThatWasAskedFor() {
    Path file = folder.resolve("absent").resolve("fit.json");

    assertThatIOException()
        .isThrownBy(() -> AtomicFiles.write(file, out -> {}))
        .withMessage(file + ": its folder does not exist");
    assertThatIOException()
        .isThrownBy(() -> AtomicFiles.write(folder, out -> {}))
        .withMessageContaining("is a folder");
  }
}
