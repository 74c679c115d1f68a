package org.orrery.assembly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orrery.model.Buffers;
import org.orrery.model.Field;
import org.orrery.model.Type;
import org.orrery.packed.U8;

class CheckTest extends Bench {
    @Test
    void reportsEveryErrorAtOnceInTheOrderOfTheLines() {
        assertThatThrownBy(() -> plan("""
                name: test
                features: [core, cssds]
                rate-groups:
                  fast: {rate: 100, members: [plant.tick]}
                instances:
                  plant: {type: HeatedPlate, config: {mass-kg: 400}, queue-size: 100}
                  thermostat: {type: Thermostat, idbse: 5}
                  idle: {type: Thermostat}
                  other: {type: Wroker}
                connections:
                  - thermostat.heatr -> plant.heater
                  - thermostat.sensor -> plant.heater
                  - idle.sensor -> other.anything
                """)).hasMessage("""
                test.yaml:2: cssds is not a feature. Choose from core.
                test.yaml:4: fast.rate: 100 is not a frequency or period above zero, such as 100 Hz or 10 ms.
                test.yaml:6: plant has no queue, since HeatedPlate is passive. Remove queue-size.
                test.yaml:6: plant.mass-kg: 400 is not a number from 0.01 to 100.
                test.yaml:7: idbse is not a key of an instance. Did you mean id-base?
                test.yaml:8: idle.heater must be connected. Add idle.heater -> an input of type Switch to connections.
                test.yaml:9: Wroker is not a component type. Did you mean Worker?
                test.yaml:11: thermostat.heatr is not a connector of Thermostat. Did you mean heater?
                test.yaml:12: thermostat.sensor is of type Sensor and plant.heater of type Switch. Connect ends of the same type.""");
    }

    @ParameterizedTest(name = "{2}")
    @CsvSource(delimiter = '|', textBlock = """
            connections:        | conections:         | 13: conections is not a key of an assembly. Did you mean connections?
            instances:          | instance:           | 9: instance is not a key of an assembly. Did you mean instances?
            [core]              | [cor]               | 3: cor is not a feature. Did you mean core?
            [core]              | {core: yes}         | 3: features must be a list, not a map.
            type: HeatedPlate   | type: HeatedPlat    | 10: HeatedPlat is not a component type. Did you mean HeatedPlate?
            type: Thermostat    | type: Cooler        | 11: Cooler is not a component type. List its jar under bundles.
            type: Thermostat    | typ: Thermostat     | 11: typ is not a key of an instance. Did you mean type?
            type: Thermostat,   | ''                  | 11: thermostat has no type
            mass-kg: 0.4        | mas-kg: 0.4         | 10: mas-kg is not a setting of HeatedPlate. Did you mean mass-kg?
            mass-kg: 0.4        | mass-kg:0.4         | 10: mass-kg:0.4 is not a setting of HeatedPlate. Put a space after the colon.
            mass-kg: 0.4        | ''                  | 10: the setting plant.mass-kg is missing. Under config, give it a number from 0.01 to 100.
            mass-kg: 0.4        | mass-kg: [1]        | 10: plant.mass-kg must be a single value, not a list.
            {mass-kg: 0.4}      | 0.4                 | 10: the settings of plant must be a map, not 0.4.
            0x200               | 0                   | 11: thermostat.id-base: 0 is not a whole number from 1 to 65535.
            [plant.tick]        | [plant.sensor]      | 6: plant.sensor is of type Sensor. Name an input of type Tick here.
            [plant.tick]        | [plant, plant.tick] | 6: plant.tick is already a member of fast.
            [plant.tick]        | [clock]             | 6: clock has no input of type Tick.
            rate: 100 Hz,       | ''                  | 6: the rate group fast has no rate.
            control:            | plant:              | 7: two things are named plant; the other is at test.yaml:10.
            control:            | 2nd:                | 7: 2nd cannot be a name.
            thermostat.heater   | thermstat.heater    | 15: thermstat is not an instance or a service. Did you mean thermostat?
            thermostat.heater   | thermostat.xyz      | 15: thermostat.xyz is not a connector of Thermostat. Choose from sensor, heater,
            thermostat.heater   | thermostat.tick     | 15: thermostat.tick is an input, and an output is needed here.
            thermostat.heater   | thermostat          | 15: thermostat does not name a connector.
            plant.heater        | plant.heater[0]     | 15: plant.heater is not an array. Remove [0].
            heater -> plant     | heater > plant      | 15: thermostat.heater > plant.heater is not a connection.
            heater -> plant     | heater: plant       | 15: thermostat.heater: plant.heater is not a connection.
            """)
    void reportsOneMistakeAsOneError(String right, String wrong, String start) throws Exception {
        assertThat(problem(demo().replace(right, wrong))).startsWith("test.yaml:" + start);
    }

    @Test
    void aSectionGivenTwiceRaisesNothingElse() throws Exception {
        assertThat(problem(demo().replace("  thermostat: {", "instances:\n  thermostat: {")))
                .startsWith("test.yaml:11: instances is given twice");
        assertThat(problem(demo().replace("  - thermostat.heater", "connections:\n  - thermostat.heater")))
                .startsWith("test.yaml:15: connections is given twice");
    }

    @Test
    void onlyAFeaturesInstanceCanBeGivenANewType() throws Exception {
        feature("crew", "instances: {hand: {type: Commander}}");
        assertThat(instance(plan("name: test\nfeatures: [core, crew]\ninstances: {hand: {new-type: Worker}}"), "hand")
                        .component()
                        .name())
                .isEqualTo("Worker");
        assertThat(problem(CORE + "instances:\n  loger: {new-type: Worker}"))
                .contains("no type to replace", "Did you mean logger?");
    }

    @Test
    void namesThatDifferOnlyInCaseOrUnderscoresCollide() {
        assertThat(problem(CORE + "instances:\n  left_arm: {type: Worker}\n  leftArm: {type: Worker}"))
                .startsWith(
                        "test.yaml:5: leftArm is given twice; left_arm, which counts as the same name, is at test.yaml:4.");
        assertThat(problem(CORE + "instances:\n  Router: {type: Worker}"))
                .startsWith("test.yaml:4: Router is already an instance, at features/core/feature.yaml:");
    }

    @Test
    void typedNamesMatchWhateverTheirCaseAndUnderscores() throws Exception {
        String retyped = demo().replace("HeatedPlate", "heated_plate")
                .replace("mass-kg", "massKg")
                .replace("rate-groups", "Rate_Groups")
                .replace("plant.heater", "PLANT.Heater")
                .replace("[core]", "Core")
                .replace("type: Thermostat", "type: org.example.Thermostat");

        assertThat(plan(retyped)).isEqualTo(plan(demo()));
    }

    @Test
    void reportsTheLargestDeclarationThatCannotFitItsBuffer() throws Exception {
        install(Sketch.passive("Wide")
                .commands(1, Sketch.struct(new Field("text", new Type.Text(100))), "commands", "responses")
                .events(
                        1,
                        Sketch.struct(
                                new Field("values", new Type.Array(U8, 40)), new Field("text", new Type.Text(200))))
                .channels(1, new Type.Array(U8, 33)));
        String wide = CORE + "instances:\n  a: {type: Wide}\n  b: {type: Wide}\n";

        assertThat(problems(wide))
                .containsExactly(
                        "test.yaml:4: a.Command_0 needs 102 bytes, and the command buffer has 96. Set buffers.command to 102 or more.",
                        "test.yaml:4: a.Event_0 needs 42 bytes, and the event buffer has 32. Set buffers.event to 42 or more.",
                        "test.yaml:4: a.Channel_0 needs 33 bytes, and the telemetry buffer has 32. Set buffers.telemetry to 33 or more.");
        assertThat(plan(wide + "buffers: {command: 102, event: 42, telemetry: 33}")
                        .buffers())
                .isEqualTo(new Buffers(102, 42, 33));
        assertThat(problem(wide + "buffers: {command: 256, event: 42, telemetry: 33}"))
                .endsWith("256 is not a whole number from 1 to 255.");
    }

    @Test
    void aQueueHoldsAtLeastItsLargestMessage() throws Exception {
        assertThat(instance(plan(CORE + "instances: {router: {queue-size: 106}}"), "router")
                        .queueBytes())
                .isEqualTo(106);
        assertThat(problem(CORE + "instances: {router: {queue-size: 105}}")).endsWith("Give at least 106.");
    }

    @Test
    void theRouterMustHaveRoomForEveryCommand() throws Exception {
        assertThat(problem(demo(), "router.max-number-of-commands=9"))
                .isEqualTo(
                        "--set router.max-number-of-commands=9: router routes 10 commands and has room for 9. Raise router.max-number-of-commands.");
    }
}
