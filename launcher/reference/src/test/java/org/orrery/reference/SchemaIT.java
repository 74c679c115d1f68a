package org.orrery.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.orrery.reference.Workshop.HOME;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.SchemaLocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.assembly.Assemblies;
import org.orrery.assembly.AssemblyException;
import org.orrery.assembly.Inventory;
import org.orrery.model.Type;

class SchemaIT {
    private static final Editor EDITOR = new Editor(Inventory.of(HOME));
    private static final String START = "name: test\nfeatures: [ccsds]\n";
    private static final String OWN = "name: own\nbundles: [valve.jar]\ninstances: {valve: %s}";

    @TempDir
    Path folder;

    @Test
    void isItselfValidInDraftSeven() {
        // The validator carries this document in its jar.
        SchemaLocation draft = SchemaLocation.of(EDITOR.schema().get("$schema").asText());

        assertThat(Editor.REGISTRY.getSchema(draft).validate(EDITOR.schema())).isEmpty();
    }

    @Test
    void passesEveryAssemblyAndFeatureThatIsShipped() throws IOException {
        try (Stream<Path> files = Files.walk(HOME)) {
            assertThat(files.filter(file -> file.toString().endsWith(".yaml")))
                    .hasSizeGreaterThan(6)
                    .allSatisfy(file -> assertThat(EDITOR.flags(Files.readString(file)))
                            .as("%s", file)
                            .isEmpty());
        }
    }

    @Test
    void describesEveryKey() {
        EDITOR.schema().get("definitions").forEach(definition -> {
            if (definition.has("additionalProperties")) {
                assertThat(definition.get("properties").properties())
                        .allMatch(key ->
                                key.getValue().path("description").asText().length() > 10);
            }
        });
    }

    @Test
    void givesASettingItsRangeDefaultAndLiterals() {
        JsonNode logger = EDITOR.schema().at("/definitions/org.orrery.logger.EventLogger.config/properties");

        assertThat(logger.at("/history/maximum").intValue()).isEqualTo(100_000);
        assertThat(logger.at("/history/default").intValue()).isEqualTo(1024);
        assertThat(logger.at("/console/default").asText()).isEqualTo("Activity_Hi");
        assertThat(logger.get("console").findValue("enum").toString()).contains("Warning_Lo");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "instances:",
                "bundles: orrery-control",
                "rateGroups: {fast: {RATE: 100hz, members: , watchdog: no}}",
                "rate_groups: {slow: {rate: 1.5 Minutes, watchdog: {action: error-fault, critical: on, limit: 1h}}}",
                "rate-groups: {housekeeping: {config: {ticksPerTimingReport: '5'}}, idle: {rate: 1 s, watchdog: }}",
                "instances: {p: {type: heated_plate, config: {massKg: 1e-1}}}",
                "instances: {p: {type: org.orrery.demo.plate.HeatedPlate, config: {mass_kg: '0.4'}, id-base: 0x200}}",
                "instances: {Router: {queueSize: 200000}, housekeeping-ticker: {config: {catch-up: 5 s}}}",
                "instances: {ccsds-link: {config: {mode: dial, port: 0x2000, host: 10}}}",
                "instances: {ccsds-link: {new-type: UdpLink}}",
                "instances: {ccsds-queue: {config: {com-queues: {1: {depth: 5}}}}}",
                "instances: {d: {type: TickDivider, config: {divisors: 2}, sizes: {ticks: 1}}}",
                "instances: {a: &a {type: HeatedPlate}, b: {<<: *a, id-base: {events: 5}}}",
                "instances: {d: {type: TickDivider, config: {divisors: [1]}}}\nconnections: d.ticks \u2192 store.tick",
            })
    void passesWhatCheckAccepts(String yaml) throws Exception {
        Assemblies.plan(write(START + yaml), HOME, List.of());

        assertThat(EDITOR.flags(START + yaml)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            instance: {}                                                        | ''
            buffers: {command: 256}                                             | /buffers/command
            instances: {1st: {type: HeatedPlate}}                               | /instances
            instances: {p: HeatedPlate}                                         | /instances/p
            instances: {p: {type: HeatedPlat}}                                  | /instances/p/type
            instances: {p: {type: HeatedPlate, config: {mass: 1}}}              | /instances/p/config
            instances: {p: {type: HeatedPlate, config: {massKg: -1}}}           | /instances/p/config/massKg
            instances: {p: {type: HeatedPlate, config: {mass-kg: heavy}}}       | /instances/p/config/mass-kg
            instances: {p: {type: HeatedPlate, sizes: {tick: 2}}}               | /instances/p/sizes
            instances: {logger: {config: {console: Loud}}}                      | /instances/logger/config/console
            instances: {logger: {config: {diagnostics: 2}}}                     | /instances/logger/config/diagnostics
            instances: {ccsds-link: {config: {port: 65536}}}                    | /instances/ccsds-link/config/port
            instances: {ccsds-link: {new-type: UdpLink, config: {prot: 1}}}     | /instances/ccsds-link/config
            instances: {ccsds-queue: {config: {com-queues: [{dept: 1}]}}}       | /instances/ccsds-queue/config/com-queues/0
            instances: {ccsds-queue: {config: {com-queues: {depth: 1}}}}        | /instances/ccsds-queue/config/com-queues
            rate-groups: {fast: {rate: 100}}                                    | /rate-groups/fast/rate
            rate-groups: {fast: {rate: 1 Hz, watchdog: {action: Panic}}}        | /rate-groups/fast/watchdog/action
            rate-groups: {fast: {rate: 1 Hz, config: {ticks: 1}}}               | /rate-groups/fast/config
            services: {legacy: {tick: 'Tick[]'}}                                | /services/legacy/tick
            connections: [store.downlink to logger.events]                      | /connections/0
            """)
    void flagsWhatCheckRefusesWhereItIs(String yaml, String where) throws IOException {
        Path file = write(START + yaml);
        assertThatThrownBy(() -> Assemblies.plan(file, HOME, List.of())).isInstanceOf(AssemblyException.class);

        assertThat(EDITOR.flags(START + yaml))
                .anyMatch(flag -> flag.getInstanceLocation().toString().equals(where));
    }

    @Test
    void flagsAFeatureThatOrreryDoesNotHave() {
        assertThat(EDITOR.flags("features: [core, ccsdss]")).hasSize(1);
    }

    @Test
    void knowsTheInstancesOfAUsersFeatureUnderItsPrefix() throws Exception {
        Files.writeString(folder.resolve("loop.yaml"), "instances: {plant: {type: HeatedPlate}}");
        String yaml = "name: oven\nfeatures: {feature: loop.yaml, prefix: left}\ninstances: {left-plant: {config: %s}}";
        Path file = write(yaml.formatted("{mass-kg: 2}"));
        Assemblies.plan(file, HOME, List.of());
        Editor editor = new Editor(Inventory.of(HOME, file));

        assertThat(editor.flags(yaml.formatted("{mass-kg: 2}"))).isEmpty();
        assertThat(editor.flags(yaml.formatted("{mass: 2}"))).isNotEmpty();
    }

    @Test
    void passesFeaturesAndBundlesByPathOrCoordinates() {
        assertThat(EDITOR.flags("""
                name: rig
                features: [./pump, heater.yaml, com.example:valves:1.0, {feature: ccsds, prefix: spare}]
                bundles: [target/valve.jar, org.example:maths:3.6.1]
                instances: {valve: {type: Valve}}
                """)).isEmpty();
    }

    @Test
    void checksAUsersComponentsEvenIfTheAssemblyHasErrors() throws Exception {
        Workshop.jar(
                folder.resolve("valve.jar"),
                Workshop.component("com.example.Valve", Workshop.setting("turns", Type.Int.of(8, false), "3")));
        Editor editor = new Editor(Inventory.of(HOME, write(OWN.formatted("{tpye: Valve}"))));

        assertThat(editor.flags(OWN.formatted("{type: Valve, config: {turns: 255}}")))
                .isEmpty();
        assertThat(editor.flags(OWN.formatted("{type: Valve, config: {turns: 256}}")))
                .isNotEmpty();
        assertThat(editor.flags(OWN.formatted("{type: Vlave}"))).isNotEmpty();
    }

    @Test
    void flagsNoTypeThatAJarWhichItHasNotSeenMayHold() throws Exception {
        String yaml = OWN.formatted("{type: Valve, config: {turns: 3}}");
        Inventory notBuilt = Inventory.of(HOME, write(yaml));

        assertThat(notBuilt.gaps()).singleElement().asString().contains("valve.jar");
        assertThat(new Editor(notBuilt).flags(yaml)).isEmpty();
        assertThat(EDITOR.flags(yaml)).isEmpty();
    }

    @Test
    void takesTheSettingsOfEitherOfTwoComponentsWithOneName() throws Exception {
        Workshop.jar(
                folder.resolve("valve.jar"),
                Workshop.component("com.example.Ticker", Workshop.setting("loud", new Type.Bool(), "no")));
        String yaml = OWN.formatted("{type: Ticker, config: {loud: yes}}");

        assertThat(new Editor(Inventory.of(HOME, write(yaml))).flags(yaml)).isEmpty();
    }

    private Path write(String yaml) throws IOException {
        return Files.writeString(folder.resolve("test.yaml"), yaml);
    }
}
