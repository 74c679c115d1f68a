package org.orrery.parameterstore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.component.CommandStatus.DROPPED;
import static org.orrery.component.CommandStatus.FAILURE;
import static org.orrery.component.CommandStatus.SUCCESS;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.orrery.connector.CommandSink;
import org.orrery.file.FileException;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.testkit.Bench;

class CommandsTest {
    private final Kitchen kitchen = new Kitchen();
    private final Bench<ParameterStore, ParameterStore.Outputs> bench = kitchen.bench;

    /** As the router would: to the owner. */
    private void sendToFan(int speed) {
        bench.input("fan.commands", CommandSink.class)
                .command(
                        Bench.SOURCE,
                        bench.dictionary().requireParameter("fan.Speed").setId(),
                        Bytes.of((byte) speed));
    }

    private List<Object> answers() {
        return bench.calls("responses").stream().map(call -> call.get(3)).toList();
    }

    @Test
    void isQuietWhenNothingIsSaved() {
        bench.clock().elapse(Duration.ofHours(1));

        bench.expect(out -> {
            out.changed(0);
            out.unsaved(0);
        });
        assertThat(bench.disk().paths()).isEmpty();
    }

    @Test
    void setsOneParameterIfItsOwnerAgrees() {
        assertThat(bench.command("oven.Low_Prm_Set", 250)).isEqualTo(FAILURE);
        assertThat(bench.command("oven.Low_Prm_Set", 150)).isEqualTo(SUCCESS);

        assertThat(kitchen.said("Refused")).containsExactly("oven: Low must be below High");
        assertThat(kitchen.said("Value_Set")).containsExactly("oven.Low 150");
        assertThat(List.of(kitchen.latest("Changed"), kitchen.latest("Unsaved")))
                .containsOnly(1L);
    }

    @Test
    void refusesAFloatThatIsNoNumber() {
        int id = bench.dictionary().requireParameter("oven.Gains").setId();
        bench.input("oven.commands", CommandSink.class)
                .command(Bench.SOURCE, id, new Packer(8).f32(1).f32(Float.NaN).packed());
        bench.drain();

        assertThat(answers()).containsExactly(FAILURE);
        assertThat(kitchen.said("Refused")).containsExactly("oven.Gains: NaN is not a number");
    }

    @Test
    void comparesWithTheDefaultsAndGoesBackToThem() throws FileException {
        kitchen.load("fan.Speed = 3\noven.Low = 100");

        kitchen.order("Compare");
        kitchen.order("Reset");

        assertThat(kitchen.said("Differs")).containsExactly("fan.Speed 3 1");
        assertThat(kitchen.said("Compared")).containsExactly("1 7");
        assertThat(kitchen.said("Defaults_Restored")).containsExactly("1");
        assertThat(kitchen.changed()).isEmpty();
    }

    @Test
    void aSwapLosesNoCommandThatIsWaitingAndNoValue() throws FileException {
        kitchen.order("oven.High_Prm_Set", 250);
        bench.clear();
        sendToFan(4);
        bench.send("Save");

        bench.swap();
        bench.drain();

        assertThat(answers()).containsExactly(SUCCESS, SUCCESS);
        assertThat(kitchen.restart().changed()).containsExactly("oven.High 250", "fan.Speed 4");
    }

    @Test
    void aStopAnswersWhatIsWaitingAndKeepsWhatIsUnsaved() {
        kitchen.order("fan.Speed_Prm_Set", 2);
        kitchen.order("Save");
        kitchen.order("fan.Speed_Prm_Set", 3);
        bench.clear();
        sendToFan(4);

        bench.restart();

        assertThat(answers()).containsExactly(DROPPED);
        assertThat(kitchen.changed()).containsExactly("fan.Speed 3");
    }

    @Test
    void anInstanceThatComesLaterStartsFromItsSavedValues() {
        kitchen.order("fan.Speed_Prm_Set", 2);
        kitchen.order("Save");

        bench.swap(next -> next.withoutPeer("fan"));
        assertThat(kitchen.changed()).isEmpty();
        kitchen.order("Save");
        bench.swap(next -> next.peer("fan", Fan.class));

        assertThat(kitchen.changed()).containsExactly("fan.Speed 2");
    }
}
