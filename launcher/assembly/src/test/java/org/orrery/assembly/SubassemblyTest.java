package org.orrery.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.orrery.model.Rule;
import org.orrery.model.Type;

class SubassemblyTest extends Bench {
    private static final String LOOP = """
            features: [core]
            instances:
              plant: {type: HeatedPlate, config: {mass-kg: 0.4}}
              thermostat: {type: Thermostat}
            rate-groups:
              control: {rate: 10 Hz, members: [thermostat, plant.tick]}
            connections:
              - thermostat.sensor -> plant.sensor
              - thermostat.heater -> plant.heater
            """;
    private static final String TWICE = """
            name: test
            features:
              - {feature: loop.yaml, prefix: left}
              - {feature: loop.yaml, prefix: right}
            """;

    @BeforeEach
    void writeLoop() throws IOException {
        write("loop.yaml", LOOP);
        install(Sketch.passive("Watcher")
                .setting(ruled("channels", new Type.Sequence(new Type.Text(64)), new Rule.ChannelNames(99)))
                .setting(ruled("targets", new Type.Sequence(new Type.Text(64)), new Rule.InstanceName()))
                .setting("label", new Type.Text(64), "none")
                .optional("sensor", "org.example.Sensor"));
    }

    @Test
    void eachUseHasItsOwnInstancesGroupsAndWiresAndSharesWhatItNeeds() throws Exception {
        Plan plan = plan(TWICE);

        assertThat(names(plan))
                .containsSubsequence(
                        "router",
                        "left-plant",
                        "left-thermostat",
                        "right-plant",
                        "right-thermostat",
                        "left-control",
                        "right-control")
                .doesNotContain("plant", "control", "left-router");
        assertThat(wires(plan, "right-thermostat."))
                .contains(
                        "right-control.Tick_T_Send -> right-thermostat.tick",
                        "right-thermostat.heater -> right-plant.heater",
                        "right-thermostat.events -> logger.events")
                .noneMatch(wire -> wire.contains("left"));
    }

    @Test
    void aUseWithoutAPrefixCanStandBesideOneWith() throws Exception {
        Plan plan = plan("name: test\nfeatures: [loop.yaml, {feature: ./loop.yaml, prefix: spare_}, ./loop.yaml]");

        assertThat(wires(plan, ".heater"))
                .containsExactly("thermostat.heater -> plant.heater", "spare-thermostat.heater -> spare-plant.heater");
    }

    @Test
    void theOuterFileWiresToChangesAndOverridesItsParts() throws Exception {
        Plan plan = plan(TWICE + """
                instances:
                  left-plant: {config: {mass-kg: 2}}
                  watcher: {type: Watcher}
                rate-groups:
                  right-control: {rate: 3 Hz}
                connections: [watcher.sensor -> right-plant.sensor]
                """, "right_plant.label=cold");

        assertThat(instance(plan, "left-plant").settings()).isEqualTo(Map.of("mass-kg", 2f, "label", "plate"));
        assertThat(instance(plan, "right-plant").settings()).isEqualTo(Map.of("mass-kg", 0.4f, "label", "cold"));
        assertThat(names(plan)).contains("left-control-ticker", "right-control-ticker");
        assertThat(wires(plan, "watcher.sensor")).containsExactly("watcher.sensor -> right-plant.sensor");
    }

    @Test
    void aGroupWithoutARateAndAnInstanceWithoutATypeAreThoseOutside() throws Exception {
        write("loop.yaml", """
                features: [core]
                instances: {a: {type: Worker}, b: {type: Worker}, router: {queue-size: 999}}
                rate-groups: {housekeeping: {members: [a]}, fast: {members: [b]}}
                """);

        Plan plan = plan(TWICE + "rate-groups: {fast: {rate: 50 Hz}}");

        assertThat(wires(plan, "-a.tick"))
                .containsExactly(
                        "housekeeping.Tick_T_Send[3] -> left-a.tick", "housekeeping.Tick_T_Send[4] -> right-a.tick");
        assertThat(wires(plan, "-b.tick"))
                .containsExactly("fast.Tick_T_Send -> left-b.tick", "fast.Tick_T_Send[1] -> right-b.tick");
        assertThat(instance(plan, "router").queueBytes()).isEqualTo(999);
    }

    @Test
    void settingsThatNameChannelsOrInstancesFollowThePrefixOfTheFileThatGivesThem() throws Exception {
        write("loop.yaml", """
                features: [core]
                instances:
                  pump: {type: Worker}
                  watcher:
                    type: Watcher
                    config: {channels: [pump.Channel_0, monitor.Channel_0], targets: [PUMP.Stop, router, ""], label: pump}
                """);

        Plan plan = plan(TWICE + "instances: {pump: {type: Worker}}", "right-watcher.targets=[pump, left-pump]");

        assertThat(instance(plan, "left-watcher").settings())
                .isEqualTo(Map.of(
                        "channels", List.of("left-pump.Channel_0", "monitor.Channel_0"),
                        "targets", List.of("left-pump.Stop", "router", ""),
                        "label", "pump"));
        assertThat(instance(plan, "right-watcher").settings()).containsEntry("targets", List.of("pump", "left-pump"));
        assertThat(problem(TWICE, "left-watcher.targets=left-pmp.Stop"))
                .endsWith("left-pmp is not an instance or a service. Did you mean left-pump?");
    }

    @Test
    void aNestedUseSeesItsOwnNamesThenThoseOfEachFileAroundIt() throws Exception {
        write("parts/probe.yaml", """
                instances: {watcher: {type: Watcher, config: {targets: [watcher, b-watcher, plant, clock]}}}
                connections: [watcher.sensor -> plant.sensor]
                """);
        write("parts/rack/feature.yaml", """
                features:
                  - {feature: ../probe.yaml, prefix: a}
                  - {feature: ../probe.yaml, prefix: b}
                  - {feature: ../../loop.yaml, shared: false}
                instances: {a-watcher: {config: {label: first}}, control-ticker: {id-base: {events: 5}}}
                """);

        Plan plan = plan("name: test\nfeatures: {feature: parts/rack, prefix: top}");

        assertThat(instance(plan, "top-a-watcher").settings())
                .containsEntry("targets", List.of("top-a-watcher", "top-b-watcher", "top-plant", "clock"))
                .containsEntry("label", "first");
        assertThat(wires(plan, "b-watcher.sensor")).containsExactly("top-b-watcher.sensor -> top-plant.sensor");
        assertThat(instance(plan, "top-control-ticker").ids().event()).isEqualTo(5);
    }

    @Test
    void appendingAUseMovesNoIdEvenWithoutALedger() throws Exception {
        write("extra.yaml", "instances: {w: {type: Worker}}\nrate-groups: {slow: {members: [w]}}");
        String own = "instances: {own: {type: Worker}}\nrate-groups: {slow: {rate: 2 Hz, members: [own]}}";
        Map<String, Integer> before = ids(plan(TWICE + own));

        Map<String, Integer> after = ids(
                plan(TWICE + "  - {feature: loop.yaml, prefix: third}\n  - {feature: extra.yaml, prefix: x}\n" + own));

        assertThat(after).containsAllEntriesOf(before).hasSizeGreaterThan(before.size());
    }

    @Test
    void aFaultInAFeatureIsReportedOnceAtItsLineInTheFeaturesOwnWords() throws Exception {
        write("loop.yaml", LOOP.replace("-> plant.heater", "-> plnt.heater"));

        assertThat(problem(TWICE)).isEqualTo("loop.yaml:9: plnt is not an instance or a service. Did you mean plant?");
    }

    @Test
    void aMisspeltKeyDoesNotMakeTheUsesCollide() throws Exception {
        write("loop.yaml", LOOP.replace("type: Thermostat", "typ: Thermostat"));

        assertThat(problem(TWICE)).isEqualTo("loop.yaml:4: typ is not a key of an instance. Did you mean type?");
    }

    @Test
    void aNameThatCollidesWithAPrefixedOneSaysWhichUseHasIt() {
        assertThat(problem(TWICE + "instances: {right-plant: {type: Worker}}"))
                .startsWith("test.yaml:5: right-plant is already an instance, at loop.yaml:3 under the prefix right.");
    }

    @Test
    void usesThatWouldReplaceEachOthersNamesInASharedInstanceAreRefused() throws Exception {
        feature("watch", "features: [core]\ninstances: {watcher: {type: Watcher}}");
        write("loop.yaml", """
                features: [watch]
                instances:
                  pump: {type: Worker}
                  watcher: {config: {channels: [pump.Channel_0]}}
                """);

        assertThat(problem(TWICE))
                .startsWith("loop.yaml:4: watcher is shared, so each use of this feature would replace");
    }

    @Test
    void aFaultyUseIsOneErrorWithItsCure() throws Exception {
        String uses = "name: test\nfeatures:\n  - ";
        write("bare.yaml", "features: [loop.yaml]");

        assertThat(problem(TWICE.replace("right", "LEFT")))
                .isEqualTo("test.yaml:4: loop.yaml is already used under the prefix LEFT. Give each use its own.");
        assertThat(problem(uses + "left: loop.yaml")).endsWith("{feature: ccsds, prefix: spare}.");
        assertThat(problem(uses + "{feature: loop.yaml, prefix: 2nd}")).contains("2nd cannot be a prefix");
        assertThat(problem(uses + "{feature: loop.yaml, prefx: a}")).endsWith("Did you mean prefix?");
        assertThat(problem(uses + "{feature: loop.yaml, prefix: }")).contains("prefix has no value");
        assertThat(problem(uses + "{feature: loop.yaml, prefix: a, shared: yes}"))
                .contains("is never shared");
        assertThat(problem(uses + "{feature: bare.yaml, prefix: a}")).contains("bare.yaml declares no instance");
    }

    @Test
    void aFeatureThatUsesItselfOrMultipliesWithoutBoundIsRefused() throws Exception {
        write("loop.yaml", "features: [{feature: loop.yaml, prefix: again}]\ninstances: {w: {type: Worker}}");
        for (int level = 0; level < 20; level++) {
            String use = "{feature: f" + (level + 1) + ".yaml, prefix: ";
            write("f" + level + ".yaml", "features: [" + use + "a}, " + use + "b}]");
        }
        write("f20.yaml", "instances: {w: {type: Watcher}}");

        assertThat(problem(TWICE)).startsWith("loop.yaml:1: features need each other: loop.yaml -> loop.yaml.");
        assertThat(problem("name: test\nfeatures: f0.yaml")).endsWith("more often than the limit of 1000 times.");
    }
}
