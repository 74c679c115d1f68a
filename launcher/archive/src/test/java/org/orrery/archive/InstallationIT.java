package org.orrery.archive;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What the archive holds, and that it stays as it was unpacked. */
class InstallationIT extends Machine {
    @BeforeEach
    void unpack() throws IOException {
        install();
    }

    @Test
    void writesNothingIntoItsOwnFolderEvenWhenItIsUsedFromThere() throws IOException {
        type("cd orrery-*/");
        String everything = "find . | sort; find . -type f -exec cksum {} + | sort";
        String before = type(everything);

        Typed demo = start("bin/orrery run --set 'features=[fault-protection]'");
        demo.awaitText("Orrery ready");
        type("(cd docs && orrery cmd thermostat.Set_Point 35) && orrery stop");

        assertThat(demo.awaitExit(0)).contains(scratch.resolve("state/orrery").toString());
        assertThat(start("orrery new bench").awaitExit(1)).contains("inside Orrery's own folder");
        assertThat(type(everything)).isEqualTo(before);
    }

    @Test
    void hasEachLibraryOfItsBomWithSourcesAndJavadoc() throws IOException {
        List<String> libraries = Pattern.compile("<dependency>.*?<artifactId>(.*?)<", Pattern.DOTALL)
                .matcher(Files.readString(artifact("orrery-bom", ".pom")))
                .results()
                .map(found -> found.group(1))
                .toList();

        assertThat(libraries).contains("orrery-api", "orrery-processor", "orrery-testkit", "orrery-rig");
        for (String library : libraries) {
            assertThat(artifact(library, ".pom")).isNotEmptyFile();
            assertThat(artifact(library, ".jar")).isNotEmptyFile();
            for (String attachment : System.getProperty("orrery.attachments").split(",")) {
                assertThat(artifact(library, "-" + attachment + ".jar")).isNotEmptyFile();
            }
        }
        assertThat(artifact("orrery-project-parent", ".pom")).content().doesNotContain("#{", "${project.version}");
    }

    @Test
    void hasTheManualAndAScriptForWindows() {
        assertThat(installation.resolve("docs/tutorial.md")).isNotEmptyFile();
        assertThat(installation.resolve("bin/orrery.cmd")).content().startsWith("@echo off\r\n");
    }

    @Test
    void hasEveryFileThatItsManualLinksTo() throws IOException {
        Pattern link = Pattern.compile("]\\((?!\\w+:)([^)#]+)");
        List<Path> targets = new ArrayList<>();
        try (Stream<Path> files = Files.walk(installation)) {
            for (Path page :
                    files.filter(file -> file.toString().endsWith(".md")).toList()) {
                link.matcher(Files.readString(page))
                        .results()
                        .forEach(found ->
                                targets.add(page.resolveSibling(found.group(1)).normalize()));
            }
        }

        assertThat(targets).anyMatch(target -> target.endsWith("SerialThermometer.java"));
        assertThat(targets).filteredOn(Files::notExists).isEmpty();
    }

    @Test
    void completesVerbsOptionsAndValuesInBash() throws IOException {
        assertThat(complete("roll")).containsExactly("rollback");
        assertThat(complete("run --wa")).containsExactly("--watch");
        assertThat(complete("add valve --kind qu")).containsExactly("queued");
    }

    private List<String> complete(String words) throws IOException {
        return type("bash -c '. orrery-*/completion/orrery.bash; COMP_WORDS=(orrery " + words + "); COMP_LINE=\"orrery "
                        + words + "\"; COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _complete_orrery 2>/dev/null;"
                        + " printf \"%s\\n\" \"${COMPREPLY[@]}\"'")
                .lines()
                .toList();
    }

    private Path artifact(String name, String ending) {
        return installation.resolve(
                "repository/org/orrery/" + name + "/" + VERSION + "/" + name + "-" + VERSION + ending);
    }
}
