package org.orrery.processor.sample;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.orrery.component.CommandStatus;
import org.orrery.component.InstanceView;
import org.orrery.component.Passive;
import org.orrery.component.Rate;
import org.orrery.connector.CommandSink;
import org.orrery.packed.Bytes;
import org.orrery.packed.Unpacker;

class GlueTest {
    private static final Map<String, Object> SETTINGS = Map.of(
            "mass-kg", 0.5,
            "label", "left",
            "mode", "Fan_Assisted",
            "warm-up", Duration.ofSeconds(2),
            "rate", Rate.hertz(10),
            "main", Map.of("level", 200L, "grill", true),
            "shelves", List.of(Map.of("level", 1L, "grill", false)),
            "grid", List.of(List.of(1L, 2L), List.of()));

    private final RecordingHost host = new RecordingHost();
    private final Oven oven = (Oven) new Oven_Glue().create(host, SETTINGS);

    /** The least that a component can be. */
    @Passive
    static final class Bare {}

    @Test
    void constructsTheComponentWithItsContextAndSettings() {
        assertThat(oven.context).isSameAs(host.context);
        assertThat(oven.settings)
                .isEqualTo(new Oven.Settings(
                        0.5,
                        "left",
                        Oven.Mode.FAN_ASSISTED,
                        Duration.ofSeconds(2),
                        Rate.hertz(10),
                        new Oven.Shelf(200, true),
                        List.of(new Oven.Shelf(1, false)),
                        List.of(List.of(1, 2), List.of())));
    }

    @Test
    void fetchesEachOutletAndEmitterOnceByItsDescriptorName() {
        oven.out.ready();
        assertThat(oven.out.probe()).hasToString("probe");
        assertThat(oven.out.heartbeat().waiting()).hasToString("waiting alive");
        assertThat(oven.out.fans()).hasToString("array fans");
        assertThat(host.fetched)
                .containsExactly(
                        "probe",
                        "alive",
                        "fans",
                        "Set_Point_Changed",
                        "CPU_Slip",
                        "Ready",
                        "Temperature",
                        "Fill",
                        "State",
                        "Last_Slip");
    }

    @Test
    void makesFurtherOutputsOverAnotherHost() {
        RecordingHost other = new RecordingHost();
        ((Oven.Outputs) new Oven_Glue().outputs(other)).ready();
        assertThat(other.sent).containsExactly("event Ready []");
        assertThat(other.registrations()).isEmpty();
        assertThat(host.sent).isEmpty();
    }

    @Test
    void gluesANestedComponentThatDeclaresNothing() {
        RecordingHost other = new RecordingHost();
        assertThat(new GlueTest_Bare_Glue().create(other, Map.of())).isInstanceOf(Bare.class);
        assertThat(new GlueTest_Bare_Glue().outputs(other)).isExactlyInstanceOf(Object.class);
    }

    @Test
    void registersOnlyWhatTheAuthorDeclared() {
        assertThat(host.registrations())
                .containsExactlyInAnyOrder(
                        "input beat",
                        "input doors",
                        "input level",
                        "input visit",
                        "hook beat",
                        "hook doors",
                        "inputDrop doors",
                        "inputDrop commandIn",
                        "outputDrop fans");
    }

    @Test
    void passesTheIndexToTheHandlersOfArrayedConnectors() {
        host.handler("input beat", Beat.class, 0).beat(5, 6);
        host.handler("input doors", Beat.class, 2).beat(5, 7);
        host.handler("input visit", Visit.class, 0).visit(List.of(1), "a");
        host.handler("inputDrop doors", Beat.class, 1).beat(5, 8);
        host.handler("outputDrop fans", Beat.class, 2).beat(5, 9);
        host.handler("inputDrop commandIn", CommandSink.class, 0).command(1, 2, Bytes.ofHex("ff"));
        host.connects.get("alive").accept(0);
        host.connects.get("fans").accept(1);
        assertThat(oven.calls)
                .containsExactly(
                        "beat 5 6",
                        "door 2 7",
                        "visit [1]a",
                        "doorDropped 1 8",
                        "fanDropped 2 9",
                        "commandDropped 1 2 ff",
                        "heard",
                        "fanCame 1");
    }

    @Test
    void passesOnWhatAHookDecides() {
        host.handler("hook beat", Beat.class, 0).beat(0, 4);
        host.handler("hook doors", Beat.class, 2).beat(0, 0);
        host.handler("hook doors", Beat.class, 1).beat(0, 0);
        assertThat(oven.calls).containsExactly("peek 4");
        assertThat(host.sent).containsExactly("admit CONTROL", "admit SKIP");
    }

    @Test
    void runsLifecycleHandlers() {
        List.of("setUp", "alarm", "tearDown")
                .forEach(name -> host.lifecycle.get(name).run());
        host.invalid.get(0).invalid(1, 2, 3);
        assertThat(oven.calls).containsExactly("setUp", "alarm", "tearDown", "invalid 1 2 3");
    }

    @Test
    void runsTheHooksOfASwapOneOfWhichSharesAMethod() {
        List.of("retire", "resume").forEach(name -> host.lifecycle.get(name).run());
        assertThat(oven.calls).containsExactly("tearDown", "resume");
    }

    @Test
    void unpacksACommandAndAnswersWithItsStatus() {
        assertThat(command("Program", "01" + "ff01" + "0200")).isEqualTo(CommandStatus.FAILURE);
        assertThat(command("NOOP", "")).isEqualTo(CommandStatus.SUCCESS);
        assertThat(oven.calls)
                .containsExactly(
                        "program FAN_ASSISTED [Shelf[level=255, grill=true], Shelf[level=2, grill=false]]", "noop");
    }

    @Test
    void cutsAStringInAnEventToItsBound() {
        command("Set_Point", "3f800000");
        assertThat(host.sent).containsExactly("event Set_Point_Changed [3f800000" + "000467726f75]");
    }

    @Test
    void packsEventsAndChannelsWithTheirLayoutsStampsAndSubjects() {
        oven.out.slipped(99, 1, -1, 0x10002);
        oven.out.fill(RecordingHost.unused(InstanceView.class, "router"), 98, 50);
        oven.out.state(Oven.Mode.FAN_ASSISTED, false);
        oven.out.lastSlip(1, 2, 3);
        assertThat(host.sent)
                .containsExactly(
                        "event CPU_Slip [0000000000000001ffffffff0002] at 99",
                        "channel Fill of router [32] at 98",
                        "channel State [0100]",
                        "channel Last_Slip [0000000000000001000000020003]");
    }

    private CommandStatus command(String name, String hex) {
        return host.commands.get(name).apply(new Unpacker().reset(Bytes.ofHex(hex)));
    }
}
