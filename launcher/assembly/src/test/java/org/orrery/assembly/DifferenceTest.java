package org.orrery.assembly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.assembly.Sketch.passive;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.orrery.component.Kind;
import org.orrery.component.Severity;
import org.orrery.model.Dictionary;
import org.orrery.model.Type;
import org.orrery.packed.U8;

class DifferenceTest extends Bench {
    private static final String HASH = "~ dictionary hash: 0x\\p{XDigit}{8} -> 0x\\p{XDigit}{8}";

    /** The lines but for that of the hash, which must be there if the dictionary has changed. */
    private static List<String> lines(Plan before, Plan after) {
        List<String> lines = new ArrayList<>(Difference.between(before, after));
        long old = new Dictionary(before.instances(), before.buffers()).hash();
        if (old != new Dictionary(after.instances(), after.buffers()).hash()) {
            assertThat(lines.remove(lines.size() - 1)).matches(HASH).contains("0x%08X ->".formatted(old));
        }
        return lines;
    }

    private List<String> applying(String... overrides) throws Exception {
        return lines(replan(demo()), replan(demo(), overrides));
    }

    @Test
    void findsNothingBetweenEqualPlans() throws Exception {
        assertThat(Difference.between(replan(demo()), replan(demo()))).isEmpty();
    }

    @Test
    void namesSettingsQueuesAndBuffers() throws Exception {
        assertThat(applying("plant.mass-kg=2", "instances.router.queue-size=9000", "buffers.event=40"))
                .containsExactly(
                        "~ buffers: event 32 -> 40",
                        "~ instance router: queue-size 65536 -> 9000",
                        "~ instance plant: mass-kg 0.4 -> 2");
    }

    @Test
    void givesARateInTheTermsOfItsGroupWhateverBecomesOfTheTickers() throws Exception {
        assertThat(applying("rate-groups.fast.rate=50Hz")).containsExactly("~ rate group fast: 100 Hz -> 50 Hz");
        assertThat(applying("rate-groups.fast.rate=7ms")).containsExactly("~ rate group fast: 100 Hz -> 7 ms");
        assertThat(applying("rate-groups.control.watchdog.limit=9s"))
                .containsExactly("~ rate group control: watchdog.limit 2 ticks -> 9 ticks");
        assertThat(applying("rate-groups.fast.watchdog=false"))
                .containsExactly("~ rate group fast: watchdog true -> false");
    }

    @Test
    void namesWhatIsAddedAndRemovedButNotItsStandardWiring() throws Exception {
        Plan before = replan(demo());
        Plan after = replan(
                demo(),
                "instances.w.type=Worker",
                "rate-groups.quick={rate: 1kHz, members: [w]}",
                "rate-groups.fast.members=[plant, w]");

        assertThat(lines(before, after))
                .containsExactly(
                        "+ instance w: Worker",
                        "+ rate group quick: 1000 Hz, members [w.tick]",
                        "~ rate group fast: members [plant.tick] -> [plant.tick, w.tick]");
        assertThat(lines(after, replan(demo())))
                .startsWith("- instance w: Worker", "- rate group quick: 1000 Hz, members [w.tick]")
                .hasSize(3);
    }

    @Test
    void namesConnectionsTypesAndStandardReceivers() throws Exception {
        assertThat(applying(
                        "instances.other={type: HeatedPlate, config: {mass-kg: 1}}",
                        "connections.1=thermostat.heater -> other.heater",
                        "instances.clock2.type=SystemClock",
                        "standard.time=clock2"))
                .containsExactly(
                        "+ instance other: HeatedPlate",
                        "+ instance clock2: SystemClock",
                        "- connection thermostat.heater -> plant.heater",
                        "+ connection thermostat.heater -> other.heater",
                        "~ standard receiver: clock.time -> clock2.time");
        assertThat(lines(replan(CORE, "instances.x.type=Worker"), replan(CORE, "instances.x.type=SystemClock")))
                .containsExactly("~ instance x: type Worker -> SystemClock");
    }

    @Test
    void namesTheIdsThatMoved() throws Exception {
        assertThat(applying("instances.thermostat.id-base={commands: 0x300}"))
                .containsExactly(
                        "~ command thermostat.Command_0: id 0x0200 -> 0x0300",
                        "~ command thermostat.Command_1: id 0x0201 -> 0x0301");
    }

    @Test
    void tellsWhatBecomesOfParameters() throws Exception {
        String one = CORE + "instances: {a: {type: Unit}}";
        install(passive("Unit")
                .commands(0)
                .channels(0, U8)
                .parameter("Gain", U8, "dB", "3")
                .parameter("Old", U8, "", "0"));
        Plan before = replan(one);
        install(passive("Unit")
                .commands(0)
                .channels(0, U8)
                .parameter("Gain", Type.Real.of(32), "V", "2.5")
                .parameter("New", U8, "", "1"));

        assertThat(lines(before, replan(one)))
                .contains(
                        "  - parameter Old",
                        "  + parameter New: U8, default 1",
                        "  ~ parameter Gain: U8 -> F32; default 3 -> 2.5; unit dB -> V");
    }

    @Test
    void tellsOnceWhatANewVersionDeclares() throws Exception {
        String two = CORE + "instances: {a: {type: Unit}, b: {type: Unit}}";
        install(passive("Unit")
                .commands(0)
                .events(0)
                .channels(0, U8)
                .command("Old")
                .command("Set", U8)
                .command("Kept")
                .event("Hot", Severity.WARNING_LO)
                .input("poke", "Tick", Kind.SYNC)
                .optional("spare", "Tick")
                .setting("wait", new Type.Interval(), "2 s"));
        Plan before = replan(two);
        install(passive("Unit")
                .commands(0)
                .events(0)
                .channels(0, U8)
                .command("Kept")
                .command("Set", new Type.Real(32, 0, 300))
                .event("Hot", Severity.FATAL)
                .channel("Mode", new Type.Choice("Mode", List.of("Off", "On")))
                .input("poke", "Tick", Kind.GUARDED)
                .outputs("fans", "Pet", 2)
                .setting("wait", new Type.Interval(), "250 ms"));

        assertThat(lines(before, replan(two)))
                .containsExactly(
                        "~ instance a: wait 2 s -> 250 ms",
                        "~ instance b: wait 2 s -> 250 ms",
                        "~ component Unit, of a, b",
                        "  - command Old, ids a 0x3000, b 0x3020",
                        "  ~ command Set: (F0: U8) -> (F0: F32 0..300), ids a 0x3001 -> 0x3003, b 0x3021 -> 0x3023",
                        "  ~ event Hot: severity WARNING_LO -> FATAL, ids a 0x3000, b 0x3020",
                        "  + channel Mode: Off|On, ids a 0x3000, b 0x3020",
                        "  ~ input poke: kind SYNC -> GUARDED",
                        "  - output spare",
                        "  + output fans: Pet[2]",
                        "  ~ setting wait: default 2 s -> 250 ms");
    }
}
