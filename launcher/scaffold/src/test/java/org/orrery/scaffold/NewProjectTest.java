package org.orrery.scaffold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NewProjectTest extends Workshop {
    @Test
    void makesAComponentOfOneShortFileAndAShortPom() throws Exception {
        Path root = create("a folder/bench").root();

        assertThat(Files.readAllLines(root.resolve("counter/src/main/java/bench/counter/Counter.java")))
                .hasSizeLessThan(30);
        assertThat(Files.readAllLines(root.resolve("counter/pom.xml"))).hasSizeLessThanOrEqualTo(10);
        assertThat(root.resolve(".mvn/orrery/pom.xml")).hasContent("parent 1.0");
        assertThat(contentsOf(root).values()).noneMatch(text -> text.contains("{{"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            My Bench (2)  | mybench2      | my-bench-2-parent
            3d-printer    | project3dprinter | project-3d-printer-parent
            .hidden.rig   | hiddenrig     | hidden-rig-parent
            ---           | project       | project-parent
            class         | class_        | class-parent
            java          | java_         | java-parent
            counter       | counter       | counter-parent
            a$b<c>&{{d}}  | abcd          | a-b-c-d-parent
            """)
    void takesValidNamesFromAnyFolder(String folder, String group, String artifact) throws ScaffoldException {
        assertThat(Coordinates.of(Path.of(folder), Optional.empty()))
                .isEqualTo(new Coordinates(group, artifact, "0.1.0-SNAPSHOT"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "my rig", "com..rig", "com.class", "9lives", "java.rig", "a$b", "org.orrery.rig"})
    void refusesAPackageThatAProjectCannotHave(String name) {
        assertThatThrownBy(() -> Project.create(scratch.resolve("rig"), Optional.of(name), libraries("1.0"), "{}"))
                .isInstanceOf(ScaffoldException.class)
                .hasMessageContaining("package");
        assertThat(scratch.resolve("rig")).doesNotExist();
    }

    @Test
    void fillsAnEmptyFolderWithTheGivenPackage() throws Exception {
        Path folder = Files.createDirectory(scratch.resolve("rig"));

        Project.create(folder.resolve("."), Optional.of("com.example.rig"), libraries("1.0"), "{}");

        assertThat(folder.resolve("counter/src/main/java/com/example/rig/counter/Counter.java"))
                .content()
                .startsWith("package com.example.rig.counter;");
    }

    @Test
    void refusesAFolderThatHoldsAnythingAndAFile() throws IOException {
        write(scratch.resolve("used/.notes"), "mine");

        assertThatThrownBy(() -> create("used")).hasMessageContaining("is not empty: it holds .notes");
        assertThatThrownBy(() -> create("used/.notes")).hasMessageContaining("is not a folder");
        assertThat(contentsOf(scratch.resolve("used"))).isEqualTo(Map.of("", "", ".notes", "mine"));
    }

    @Test
    void leavesNothingBehindWhenAFileCannotBeWritten() {
        Optional<String> tooLongForAFolder = Optional.of("x".repeat(300));

        assertThatThrownBy(
                        () -> Project.create(scratch.resolve("above/rig"), tooLongForAFolder, libraries("1.0"), "{}"))
                .isInstanceOf(IOException.class);
        assertThat(scratch.resolve("above")).doesNotExist();
    }

    @Test
    void saysWhereToGetTheLibrariesWhenAnInstallationHasNone() {
        assertThatThrownBy(() -> Libraries.in(scratch.resolve("repository"))).hasMessageContaining("archive");
    }

    @Test
    void vendorsAnotherVersionAsIfTheProjectHadBeenMadeWithIt() throws Exception {
        Project project = create("old/rig");
        Path fresh = Project.create(scratch.resolve("new/rig"), Optional.empty(), libraries("2.0"), "{}")
                .root();

        Project.around(project.root().resolve("counter/src")).vendor(libraries("2.0"));

        assertThat(contentsOf(project.root())).isEqualTo(contentsOf(fresh));
    }

    @Test
    void saysThatAFolderIsInNoProject() throws IOException {
        write(scratch.resolve("pom.xml"), "<project><!-- not under orrery-project-parent --></project>");

        assertThatThrownBy(() -> Project.around(scratch)).hasMessageContaining("is not in a project");
    }
}
