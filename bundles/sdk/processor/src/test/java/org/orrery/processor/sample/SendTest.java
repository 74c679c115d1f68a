package org.orrery.processor.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.orrery.component.Kind;
import org.orrery.component.Refusal;
import org.orrery.glue.InputPort;
import org.orrery.packed.Unpacker;

class SendTest {
    private final ScriptedPorts<Beat> ports = new ScriptedPorts<>();
    private final Beat inlet = new Beat_Connector.Inlet(Map.of(InputPort.PROPERTY, ports.in));
    private final Beat outlet = Beat_Connector.TYPE.outlet(ports.out, false);

    @BeforeEach
    void connect() {
        ports.in.handler = (time, count) -> ports.log.add("handle " + time + " " + count);
        ports.out.drop = (time, count) -> ports.log.add("drop " + count);
        ports.out.target = inlet;
    }

    @Test
    void callsAHandlerInsideTheGate() {
        outlet.beat(1, 2);
        assertThat(ports.log).containsExactly("enter", "handle 1 2", "exit");
    }

    @Test
    void packsAMessageThatCanBeDeliveredLater() {
        ports.in.queues = true;
        Beat_Connector.TYPE.outlet(ports.out, true).beat(1, -2);
        Beat_Connector.TYPE.deliver(new Unpacker().reset(ports.in.offered), ports.in.handler);
        assertThat(ports.in.offered).hasToString("0000000000000001fffffffe");
        assertThat(ports.log).containsExactly("offer waiting", "handle 1 -2");
    }

    @Test
    void dropsWhatAFullQueueAShutGateOrAMissingTargetCannotTake() {
        ports.in.open = false;
        outlet.beat(0, 1);
        ports.in.queues = true;
        outlet.beat(0, 2);
        ports.out.target = null;
        outlet.beat(0, 3);
        ports.out.drop = null;
        outlet.beat(0, 4);
        assertThat(ports.log)
                .containsExactly(
                        "enter", "refused", "drop 1", "offer", "refused", "drop 2", "refused", "drop 3", "refused");
    }

    @Test
    void keepsAHandlersFaultFromTheSender() {
        ports.in.handler = (time, count) -> {
            throw new AssertionError("broken");
        };
        outlet.beat(0, 1);
        assertThat(ports.log).containsExactly("enter", "input failed: broken", "exit");
    }

    @Test
    void takesARefusalFromAHandlerOrAHandWrittenServiceAsADrop() {
        ports.in.handler = (time, count) -> {
            throw new Refusal();
        };
        outlet.beat(0, 1);
        ports.out.target = ports.in.handler;
        outlet.beat(0, 2);
        assertThat(ports.log).containsExactly("enter", "exit", "refused", "drop 1", "refused", "drop 2");
    }

    @Test
    void letsThePortDecideWhetherAHandWrittenServicesFaultIsADrop() {
        ports.out.target = (time, count) -> {
            throw new IllegalStateException("broken");
        };
        outlet.beat(0, 1);
        ports.out.faultRefuses = true;
        outlet.beat(0, 2);
        assertThat(ports.log).containsExactly("output failed: broken", "output failed: broken", "refused", "drop 2");
    }

    @Test
    void throwsARefusalAtAHandWrittenSender() {
        ports.in.open = false;
        assertThatThrownBy(() -> inlet.beat(0, 1)).isInstanceOf(Refusal.class);
    }

    @Test
    void refusesAMessageThatBreaksItsBounds() {
        ScriptedPorts<Note> notes = new ScriptedPorts<>();
        notes.in.queues = true;
        Note note = Note_Connector.TYPE.inlet(notes.in);
        assertThatThrownBy(() -> note.accept("longer", true, new short[2], Kind.SYNC, 0))
                .isInstanceOf(Refusal.class);
        assertThatThrownBy(() -> note.accept("", true, new short[3], Kind.SYNC, 0))
                .isInstanceOf(Refusal.class);
        note.accept("ok", true, new short[] {1, -1}, Kind.ASYNC, 9);
        assertThat(notes.log).containsExactly("offer");
        assertThat(notes.in.offered).hasToString("00026f6b" + "01" + "0001ffff" + "02" + "09");
    }

    @Test
    void cannotDeliverATypeThatCannotBeQueued() {
        assertThatThrownBy(() -> Visit_Connector.TYPE.deliver(new Unpacker(), (numbers, labels) -> {}))
                .isInstanceOf(UnsupportedOperationException.class)
                .hasMessage("Visit cannot be queued");
    }
}
