package org.orrery.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orrery.component.Rate;
import org.orrery.model.Field;
import org.orrery.model.Type;
import org.orrery.packed.U8;

class SettingsTest extends Bench {
    private static final String LINK = "name: test\ninstances:\n  link:\n    type: Link\n    config: ";

    @BeforeEach
    void installLink() throws IOException {
        Type.Struct address = Sketch.struct(
                new Field("host", new Type.Text(64), "", Optional.of("localhost")),
                new Field("port", U8, "", Optional.of("80")));
        install(Sketch.passive("Link")
                .setting("timeout", new Type.Interval(), "2 s")
                .setting("local", address)
                .setting("peers", new Type.Sequence(address))
                .setting("gains", new Type.Array(U8, 2), "[1, 2]"));
    }

    @Test
    void aNewTypeInheritsOnlyTheSettingsThatItHas() throws Exception {
        install(Sketch.passive("Wire").setting("timeout", new Type.Interval(), "1 s"));
        feature("radio", "instances: {link: {type: Link, config: {timeout: 5 s, gains: [3, 4]}}}");
        String retyped = "name: test\nfeatures: [radio]\ninstances:\n  link: {new-type: Wire%s}";

        assertThat(instance(plan(retyped.formatted("")), "link").settings())
                .isEqualTo(Map.of("timeout", Duration.ofSeconds(5)));
        assertThat(problem(retyped.formatted(", config: {gains: [3, 4]}")))
                .startsWith("test.yaml:4: gains is not a setting of Wire");
    }

    @Test
    void fillsInDefaultsAtEveryDepth() throws Exception {
        assertThat(instance(plan(LINK), "link").settings())
                .isEqualTo(Map.of(
                        "timeout", Duration.ofSeconds(2),
                        "local", Map.of("host", "localhost", "port", 80L),
                        "peers", List.of(),
                        "gains", List.of(1L, 2L)));
        assertThat(instance(plan(LINK + "{peers: [{port: 0x10}, {host: 007}]}"), "link")
                        .settings())
                .containsEntry(
                        "peers", List.of(Map.of("host", "localhost", "port", 16L), Map.of("host", "007", "port", 80L)));
    }

    @Test
    void namesTheWholePathOfAFaultyValue() {
        assertThat(problems(LINK + "{peers: [{}, {port: 256, hots: a}], gains: [1], timeout: }"))
                .containsExactly(
                        "test.yaml:5: link.timeout has no value. Give one, or remove it.",
                        "test.yaml:5: hots is not a key of link.peers[1]. Did you mean host?",
                        "test.yaml:5: link.peers[1].port: 256 is not a whole number from 0 to 255.",
                        "test.yaml:5: link.gains has 1 entries. Give a list of 2, each a whole number from 0 to 255.");
    }

    @Test
    void anOverrideReachesAnyValueInLongOrShortForm() throws Exception {
        assertThat(plan(demo(), "instances.plant.config.mass-kg=0.5", "rate-groups.fast.rate=50Hz"))
                .isEqualTo(plan(demo().replace("0.4", "0.5").replace("100 Hz", "50 Hz")));
        assertThat(instance(plan(demo(), "plant.mass-kg=9", "Plant.massKg=0.5", "plant.label=a: b=c #d"), "plant")
                        .settings())
                .isEqualTo(Map.of("mass-kg", 0.5f, "label", "a: b=c #d"));
        assertThat(instance(plan(LINK + "{peers: [{}]}", "link.peers.0.port=1", "link.gains=[3, 4]"), "link")
                        .settings())
                .containsEntry("peers", List.of(Map.of("host", "localhost", "port", 1L)))
                .containsEntry("gains", List.of(3L, 4L));
    }

    @Test
    void anOverrideReachesAnEntryOfAFeaturesList() throws Exception {
        feature("linked", LINK.substring(LINK.indexOf("instances:")) + "{peers: [{}, {host: far, port: 7}]}");
        assertThat(instance(plan("name: test\nfeatures: [linked]", "link.peers.1.port=1"), "link")
                        .settings()
                        .get("peers"))
                .asInstanceOf(InstanceOfAssertFactories.LIST)
                .last()
                .isEqualTo(Map.of("host", "far", "port", 1L));
    }

    @Test
    void anOverrideReachesWhatAFeatureDeclares() throws Exception {
        Plan plan = plan(
                CORE,
                "router.max-number-of-commands=50",
                "rate-groups.housekeeping.rate=2Hz",
                "housekeeping.ticks-per-timing-report=5");

        assertThat(instance(plan, "router").settings()).containsEntry("max-number-of-commands", 50L);
        assertThat(instance(plan, "housekeeping-ticker").settings()).containsEntry("rate", Rate.hertz(2));
        assertThat(instance(plan, "housekeeping").settings()).containsEntry("ticks-per-timing-report", 5L);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            plant.mass-kg=heavy            | plant.mass-kg: heavy is not a number from 0.01 to 100.
            plant.mass=1                   | mass is not a setting of HeatedPlate. Did you mean mass-kg?
            plnt.mass-kg=1                 | plnt has no type, and is not an instance that is declared elsewhere. Did you mean plant?
            rate-groups.fsat.rate=50Hz     | fsat is not a rate group, and a new one needs members. Did you mean fast?
            plant.mass-kg                  | an override is KEY=VALUE
            plant..mass-kg=1               | an override is KEY=VALUE
            plant.mass-kg=[1               | this is not valid YAML
            plant.mass-kg+=1               | the assembly has no list instances.plant.config.mass-kg for += to add to.
            connections.2=a                | connections is a list of 2.
            fast-ticker.rate=1Hz           | fast-ticker.rate follows from the rate groups.
            instances.watchdog.config=none | the settings of watchdog must be a map
            """)
    void aFaultyOverrideIsNamedInPlaceOfALine(String override, String start) throws Exception {
        assertThat(problem(demo(), override)).startsWith("--set " + override + ": " + start);
    }
}
