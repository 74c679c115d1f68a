package org.orrery.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.orrery.control.wire.ExitCode;

class ReferenceIT extends Packaged {
    private static final Path BUNDLES = Path.of("target/orrery/home/bundles").toAbsolutePath();

    @Test
    void printsThePageOfAComponentInAUsersAssemblyThatHasErrors() throws IOException {
        Files.copy(BUNDLES.resolve("orrery-thermostat.jar"), folder.resolve("mine.jar"));
        Files.writeString(folder.resolve("mine.yaml"), "bundles: [mine.jar]");

        assertThat(succeed("doc", "mine.yaml", "thermostat"))
                .startsWith("# Thermostat\n")
                .contains("`Set_Point`");
    }

    @Test
    void writesAFolderOfPagesAndLosesNoFileOfTheUsers() throws IOException {
        String jar = BUNDLES.resolve("orrery-ticker.jar").toString();
        Path readme = Files.writeString(folder.resolve("README.md"), "Mine");

        assertThat(fail(ExitCode.FAILED, "doc", jar, "--output", ".").err()).contains("README.md was not written by");
        assertThat(readme).hasContent("Mine");
        assertThat(start("doc", jar, "--output", "my docs").exitCode()).isZero();
        assertThat(folder.resolve("my docs/README.md")).content().contains("[Ticker](Ticker.md)");
        assertThat(folder.resolve("my docs/Ticker.md")).content().contains("`catch-up`");
    }

    @Test
    void saysWhyThereIsNoPage() {
        assertThat(fail(ExitCode.FAILED, "doc", "Tiker").err()).contains("Did you mean Ticker?");
        assertThat(fail(ExitCode.FAILED, "doc", "absent.jar").err()).contains("Build it");
        assertThat(fail(
                                ExitCode.FAILED,
                                "doc",
                                BUNDLES.resolve("orrery-control.jar").toString())
                        .err())
                .contains("has no component");
    }

    @Test
    void writesASchemaBeforeTheUsersJarIsBuiltAndSaysWhatItLacks() throws IOException {
        Files.writeString(folder.resolve("mine.yaml"), "name: mine\nbundles: [target/mine.jar]");

        Child schema = start("schema", "mine.yaml").ended();

        assertThat(schema.exitCode()).isZero();
        assertThat(schema.out()).contains("\"$schema\"", "\"HeatedPlate\"");
        assertThat(schema.err()).startsWith("Warning: mine.yaml:2: ").contains("mine.jar");
    }
}
