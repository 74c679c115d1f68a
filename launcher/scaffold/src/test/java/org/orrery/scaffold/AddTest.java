package org.orrery.scaffold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.orrery.scaffold.ModuleKind.ACTIVE;
import static org.orrery.scaffold.ModuleKind.CONNECTORS;
import static org.orrery.scaffold.ModuleKind.PASSIVE;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AddTest extends Workshop {
    private Project project;
    private Path assembly;
    private Path pom;

    @BeforeEach
    void createProject() throws Exception {
        project = create("rig");
        assembly = project.root().resolve("assembly.yaml");
        pom = project.root().resolve("pom.xml");
    }

    @ParameterizedTest
    @ValueSource(strings = {"heater-switch", "HeaterSwitch", "HEATER_SWITCH"})
    void namesAComponentInThePomsAndTheAssembly(String typed) throws Exception {
        String before = Files.readString(pom);

        Project.Added added = add(project, typed, ACTIVE);

        assertThat(added.source()).endsWith(Path.of("heater-switch/src/main/java/rig/heaterswitch/HeaterSwitch.java"));
        assertThat(added.leftToDo()).isEmpty();
        assertThat(pom).hasContent(before.replace("  </modules>", "    <module>heater-switch</module>\n  </modules>"));
        assertThat(project.root().resolve("system-tests/pom.xml")).content().contains(">heater-switch<");
        assertThat(assembly).content().endsWith("""
                bundles:
                  - counter/target/counter.jar
                  - heater-switch/target/heater-switch.jar

                instances:
                  counter: {type: Counter}
                  heater-switch: {type: HeaterSwitch}

                rate-groups:
                  main: {rate: 10 Hz, members: [counter.tick, heater-switch.tick]}
                """);
    }

    @Test
    void givesConnectorTypesNoInstanceAndLetsAComponentUseThem() throws Exception {
        add(project, "flow", CONNECTORS);
        add(project, "switch", PASSIVE, "Flow", "flow/");

        assertThat(assembly).content().contains("flow.jar").doesNotContain("Flow", "flow.tick");
        assertThat(PomText.read(project.root().resolve("switch/pom.xml")).values("dependencies/dependency/artifactId"))
                .containsExactly("flow");
        assertThat(project.root().resolve("switch/src/main/java/rig/switch_/Switch.java"))
                .exists();
        assertThatThrownBy(() -> add(project, "pump", PASSIVE, "flw")).hasMessageContaining("There are: counter, flow");
    }

    /** What is added stands between « and », and ¶ is a line ending. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "name: a«¶¶bundles:¶  - v/target/v.jar¶¶instances:¶  v: {type: V}¶¶rate-groups:¶  v-group: {rate: 10 Hz, members: [v.tick]}»¶# end¶",
                "{name: a, instances: {«v: {type: V}»}, bundles: [«v/target/v.jar»], rate-groups: {g: {rate: 1 Hz«, members: [v.tick]»}}}",
                "Bundles: «[»a.jar«, v/target/v.jar]» # 🛰¶INSTANCES:« {v: {type: V}}»¶rate_groups:¶    g:¶        members:¶        - a # first«¶        - v.tick»¶¶        # how often¶        rate: 1 Hz",
                "\uFEFFbundles: [¶  a.jar«, v/target/v.jar», # mine¶]¶instances:¶  a:¶    config: &c {x: 1}¶  b:¶    config: *c«¶  v: {type: V}»¶rate-groups:¶  g:¶    rate: 1 Hz«¶    members: [v.tick]»¶",
                "bundles: [v/target/v.jar]¶instances:¶  a:¶    config:¶      text: |¶        lines«¶  v: {type: V}»¶rate-groups: {g: {members: «[»'a[1]'«, v.tick]»}}¶"
            })
    void onlyInsertsIntoAnAssemblyInWhateverStyleItHas(String marked) throws Exception {
        for (String ending : new String[] {"\n", "\r\n"}) {
            Project other = create("other " + ending.length());
            Path file = other.root().resolve("assembly.yaml");
            String text = marked.replace("¶", ending);
            write(file, text.replaceAll("(?s)«.*?»", ""));

            add(other, "v", PASSIVE);

            assertThat(Files.readString(file)).isEqualTo(text.replaceAll("[«»]", ""));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name: [",
                "name: café",
                "- a list",
                "rate-groups: {a: {members: &both [x]}, b: {members: *both}}",
                "rate-groups: {a: {<<: {members: [x]}}}",
                "rate-groups: {a: 10 Hz}",
                "instances: none",
                "bundles: &me [*me]"
            })
    void saysWhatToWriteIntoAnAssemblyThatItCannotEditSafely(String text) throws Exception {
        Files.writeString(assembly, text, StandardCharsets.ISO_8859_1);

        Project.Added added = add(project, "valve", PASSIVE);

        assertThat(added.leftToDo()).get().asString().contains("valve/target/valve.jar", "valve: {type: Valve}");
        assertThat(assembly).content(StandardCharsets.ISO_8859_1).isEqualTo(text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "¶\t<!-- café </modules> -->¶\t<modules>¶\t\t<module>a</module> <!-- mine -->«¶\t\t<module>v</module>»¶¶\t</modules>¶",
                "¶\t<profiles><profile><modules><module>a</module></modules></profile></profiles>«¶\t<modules>¶\t\t<module>v</module>¶\t</modules>»¶",
                "¶\t<name x='/>'><![CDATA[<modules>]]></name>¶\t<modules><module>a</module>«¶\t\t<module>v</module>¶\t»</modules>¶"
            })
    void onlyInsertsIntoAPomInWhateverStyleItHas(String marked) throws Exception {
        String text = ("<project>¶\t<groupId>my-co.rig</groupId><artifactId>top</artifactId><version>2</version>"
                        + marked + "</project>")
                .replace("¶", "\r\n");
        Files.writeString(pom, text.replaceAll("(?s)«.*?»", ""), StandardCharsets.ISO_8859_1);
        Files.setPosixFilePermissions(pom, PosixFilePermissions.fromString("rw-rw-r--"));

        Project.Added added = add(project, "v", PASSIVE);

        assertThat(Files.readString(pom, StandardCharsets.ISO_8859_1)).isEqualTo(text.replaceAll("[«»]", ""));
        assertThat(Files.getPosixFilePermissions(pom)).isEqualTo(PosixFilePermissions.fromString("rw-rw-r--"));
        assertThat(added.source()).content().startsWith("package myco.rig.v;");
    }

    @Test
    void fillsAListThatIsWrittenAsOneTag() throws Exception {
        write(pom, Files.readString(pom).replaceFirst("(?s)<modules>.*</modules>", "<modules/>"));

        add(project, "valve", PASSIVE);

        assertThat(pom).content().endsWith("  <modules>\n    <module>valve</module>\n  </modules>\n</project>\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            counter      | exists already
            systemtests  | has a system-tests already
            rig-parent   | has a rig-parent already
            main         | assembly.yaml has main among its rate-groups
            Clock        | The feature time has clock among its instances
            tick         | would hide the Tick
            test         | would hide the Test
            target       | Maven deletes
            2nd          | Start with a letter
            ../up        | Start with a letter
            """)
    void refusesANameThatWouldNotWorkAndChangesNothing(String name, String message) throws IOException {
        assertRefused(name, message);
    }

    @Test
    void refusesAPomThatIsBrokenAndChangesNothing() throws IOException {
        write(project.root().resolve("system-tests/pom.xml"), "<project>\n<dependencies>\n</project>");

        assertRefused("valve", "pom.xml:3: </project> closes no <project>");
    }

    private void assertRefused(String name, String message) throws IOException {
        Map<String, String> before = contentsOf(project.root());

        assertThatThrownBy(() -> add(project, name, PASSIVE))
                .isInstanceOf(ScaffoldException.class)
                .hasMessageContaining(message);
        assertThat(contentsOf(project.root())).isEqualTo(before);
    }
}
