package org.orrery.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orrery.syntax.Grammar;
import picocli.CommandLine.Command;

/** Runs the scripts of a checkout and of an installation, with a Maven and a Java that say how they were called. */
class ScriptTest {
    private static final String MAVEN = """
            echo "${@: -2}" >>"$SCRATCH/maven-calls"
            echo 'what Maven prints'
            while [[ -e $SCRATCH/hold-maven ]]; do sleep 0.05; done
            ! grep -q broken bundles/Source.java || exit 1
            mkdir -p launcher/host/target/orrery/lib
            cp bundles/Source.java launcher/host/target/orrery/lib/orrery-host.jar
            [[ $* != *:orrery-archive* ]] || mkdir -p launcher/archive/target/repository
            """;
    private static final String JAVA = """
            printf '[%s]' $$ "$@"
            while [[ $1 != -jar ]]; do shift; done
            while [[ ${4:-} == held && -e $SCRATCH/hold-java ]]; do sleep 0.05; done
            cat "$2"
            """;

    private final List<Child> children = new ArrayList<>();
    private final Map<String, String> environment = new HashMap<>();

    @TempDir
    Path scratch;

    private Path checkout;
    private Path link;

    @BeforeEach
    void checkOut() throws IOException {
        checkout = scratch.resolve("a checkout");
        for (String file : List.of("pom.xml", ".mvn/jvm.config", "features/demo.yaml", "launcher/pom.xml")) {
            write(checkout.resolve(file), "");
        }
        edit("version 1");
        Files.copy(Path.of("../../orrery"), checkout.resolve("orrery"), StandardCopyOption.COPY_ATTRIBUTES);
        copyInstalledScript(checkout.resolve("launcher/host/src"));
        link = Files.createSymbolicLink(scratch.resolve("a link"), Path.of("a checkout/orrery"));
        tool("tools/mvn", MAVEN);
        tool("a jdk/bin/java", JAVA);
        tool("a jdk/bin/javac", "");
        write(scratch.resolve("a jdk/release"), "JAVA_VERSION=\"17.0.1\"\n");
        environment.put("JAVA_HOME", scratch.resolve("a jdk").toString());
        environment.put("PATH", scratch.resolve("tools") + ":" + System.getenv("PATH"));
        environment.put("SCRATCH", scratch.toString());
    }

    @AfterEach
    void endChildren() {
        children.forEach(Child::close);
    }

    @Test
    void buildsOnceAndThenBecomesJavaWithItsArgumentsWhole() throws IOException {
        environment.put("ORRERY_JAVA_OPTS", "-Xmx32m  -XX:+UseZGC");

        Child first = orrery("run", "my file", "").ended();
        Child second = orrery("check").ended();

        assertThat(first.out())
                .startsWith("[" + first.process().pid() + "]")
                .contains("[-Xmx32m][-XX:+UseZGC]")
                .doesNotContain("SerialGC", "Maven")
                .endsWith("[run][my file][]version 1");
        assertThat(first.err()).contains("building").hasLineCount(1);
        assertThat(second.err()).isEmpty();
        assertThat(mavenCalls()).hasSize(1);
    }

    @Test
    void buildsAgainForAChangedSourceButNotForDocsOrTests() throws IOException {
        orrery("check").ended();
        write(checkout.resolve("docs/page.md"), "");
        write(checkout.resolve("bundles/README.md"), "");
        write(checkout.resolve("bundles/one/src/test/OneTest.java"), "");
        assertThat(orrery("check").ended().err()).isEmpty();

        edit("version 2");

        assertThat(orrery("check").ended().out()).endsWith("version 2");
        assertThat(mavenCalls()).containsExactly("-am package", "-am package");
    }

    @Test
    void buildsFromCleanWhenASourceHasGone() throws IOException {
        orrery("check").ended();

        Files.delete(checkout.resolve("features/demo.yaml"));
        orrery("check").ended();

        assertThat(mavenCalls()).containsExactly("-am package", "clean package");
    }

    @Test
    void neverBuildsAgainForAVerbThatOnlyTalks() throws IOException {
        orrery("status").ended();

        edit("version 2");

        assertThat(orrery("cmd").ended().out()).endsWith("version 1");
        assertThat(orrery("--state", "run", "stop").ended().out()).endsWith("version 1");
        for (String line : List.of(
                "swap a.jar",
                "apply a.yaml",
                "confirm",
                "rollback",
                "record --stop",
                "dict --format xtce --running",
                "graph --running")) {
            assertThat(orrery(line.split(" ")).ended().out()).as(line).endsWith("version 1");
        }
        assertThat(orrery("dict", "--format", "xtce").ended().out()).endsWith("version 2");
    }

    @Test
    void buildsTheRepositoryOnlyForAVerbThatCopiesIt() throws IOException {
        Path repository = checkout.resolve(".builds/current/repository");
        orrery("run").ended();
        assertThat(repository).doesNotExist();

        for (String verb : List.of("new", "vendor", "run")) {
            assertThat(orrery(verb).exitCode()).isZero();
        }

        assertThat(repository).isDirectory();
        assertThat(mavenCalls()).hasSize(2);
    }

    @Test
    void runsNothingWhileTheBuildFails() throws IOException {
        orrery("check").ended();
        edit("broken");

        for (Child child : List.of(orrery("run").ended(), orrery("run").ended())) {
            assertThat(child.exitCode()).isEqualTo(1);
            assertThat(child.out()).isEmpty();
            assertThat(child.err()).contains("what Maven prints", "the build failed");
        }
    }

    @Test
    void waitsForAnotherThatIsBuildingAndUsesItsBuild() throws IOException {
        Path hold = Files.createFile(scratch.resolve("hold-maven"));
        Child first = orrery("check").awaitOutput("building");
        Child second = orrery("check").awaitOutput("waiting for another");

        Files.delete(hold);

        assertThat(first.ended().out()).endsWith("version 1");
        assertThat(second.ended().out()).endsWith("version 1");
        assertThat(mavenCalls()).hasSize(1);
    }

    @Test
    void keepsTheBuildOfARunningSystemAndRemovesOtherOldOnes() throws IOException {
        Path hold = Files.createFile(scratch.resolve("hold-java"));
        Child running = orrery("run", "held").awaitOutput("[held]");

        for (int version = 2; version <= 5; version++) {
            edit("version " + version);
            orrery("check").ended();
        }
        Files.delete(hold);

        assertThat(running.ended().out()).endsWith("version 1");
        assertThat(checkout.resolve(".builds").toFile().list((folder, name) -> name.startsWith("build.")))
                .hasSize(3);
    }

    @ParameterizedTest
    @CsvSource({"1.8.0_402,is Java 8.", "11.0.2,is Java 11."})
    void refusesAnOldJdkInOneLine(String version, String message) throws IOException {
        write(scratch.resolve("a jdk/release"), "JAVA_VERSION=\"" + version + "\"\n");

        assertRefused(message);
    }

    @Test
    void refusesAJavaHomeWithoutJavaInOneLine() {
        environment.put("JAVA_HOME", scratch.toString());

        assertRefused("has no bin/java");
    }

    @Test
    void refusesToBuildWithAJreInOneLine() throws IOException {
        Files.delete(scratch.resolve("a jdk/bin/javac"));

        assertRefused("not only a JRE");
    }

    @Test
    void saysInOneLineThatMavenOrJavaIsMissing() throws IOException {
        Path bare = Files.createDirectory(scratch.resolve("bare"));
        for (String folder : System.getenv("PATH").split(":")) {
            for (String name : List.of("bash", "cksum", "find", "flock", "mkdir", "perl", "readlink", "sort")) {
                if (Files.isExecutable(Path.of(folder, name)) && !Files.exists(bare.resolve(name))) {
                    Files.createSymbolicLink(bare.resolve(name), Path.of(folder, name));
                }
            }
        }
        environment.put("PATH", bare.toString());
        assertRefused("Maven was not found");

        environment.put("JAVA_HOME", "");
        assertRefused("Java was not found");
    }

    @Test
    void runsAnInstallationThroughLinksWithOnlyAJre() throws IOException {
        Path installation = install();
        Files.delete(scratch.resolve("a jdk/bin/javac"));
        environment.put("ORRERY_JAVA_OPTS", "-Xmx32m *");

        Child child = orrery("run", "my file", "").ended();

        assertThat(child.out())
                .isEqualTo("[" + child.process().pid() + "][-Dorrery.program=orrery][-XX:+UseSerialGC][-Xmx32m][*]"
                        + "[-jar][" + installation + "/lib/orrery-host.jar][run][my file][]installed");
    }

    @Test
    void prefersTheRuntimeOfAnInstallationToAnyOtherJava() throws IOException {
        install();
        tool("an installation/runtime/bin/java", "echo 'openjdk version \"25-ea\"' \"$@\"");

        assertThat(orrery("run").ended().out()).contains("25-ea", "--sun-misc-unsafe-memory-access=allow");
    }

    @Test
    void saysInOneLineThatTheScriptHasBeenTakenFromItsInstallation() throws IOException {
        Files.delete(install().resolve("lib/orrery-host.jar"));

        assertRefused("Link to bin/orrery instead of copying it");
    }

    @Test
    void knowsInBothScriptsEveryVerbThatOnlyTalks() throws IOException {
        List<String> verbs = Grammar.PHRASES.stream()
                .map(phrase -> phrase.getAnnotation(Command.class).name())
                .toList();

        assertThat(Path.of("src/bin/orrery")).content().contains(" " + String.join(" | ", verbs) + ")");
        assertThat(Path.of("src/bin/orrery.cmd")).content().contains("(" + String.join(" ", verbs) + ")");
    }

    /** From now on the script is that of an installation, behind a link on the path and another link. */
    private Path install() throws IOException {
        Path installation = scratch.toRealPath().resolve("an installation");
        copyInstalledScript(installation);
        write(installation.resolve("lib/orrery-host.jar"), "installed");
        Files.createSymbolicLink(scratch.resolve("another link"), Path.of("an installation/bin/orrery"));
        link = Files.createSymbolicLink(scratch.resolve("tools/orrery"), Path.of("../another link"));
        return installation;
    }

    private static void copyInstalledScript(Path folder) throws IOException {
        Path bin = Files.createDirectories(folder.resolve("bin"));
        Files.copy(Path.of("src/bin/orrery"), bin.resolve("orrery"), StandardCopyOption.COPY_ATTRIBUTES);
    }

    private void assertRefused(String message) {
        Child child = orrery("run").ended();
        assertThat(child.err()).contains(message).hasLineCount(1);
        assertThat(child.exitCode()).isEqualTo(1);
    }

    private Child orrery(String... arguments) {
        ProcessBuilder command = new ProcessBuilder(link.toString()).directory(scratch.toFile());
        command.command().addAll(List.of(arguments));
        command.environment().clear();
        command.environment().putAll(environment);
        Child child = new Child(command, scratch);
        children.add(child);
        return child;
    }

    private List<String> mavenCalls() throws IOException {
        return Files.readAllLines(scratch.resolve("maven-calls"));
    }

    private void edit(String text) throws IOException {
        write(checkout.resolve("bundles/Source.java"), text);
    }

    private void tool(String name, String script) throws IOException {
        write(scratch.resolve(name), "#!/usr/bin/env bash\n" + script);
        Files.setPosixFilePermissions(scratch.resolve(name), PosixFilePermissions.fromString("rwx------"));
    }

    private static void write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
    }
}
