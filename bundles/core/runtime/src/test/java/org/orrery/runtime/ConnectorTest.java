package org.orrery.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.orrery.component.Admission;
import org.orrery.component.BeforeQueue;
import org.orrery.component.ConnectorException;
import org.orrery.component.Context;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.OnConnect;
import org.orrery.component.OnDrop;
import org.orrery.component.Outlet;
import org.orrery.component.Output;
import org.orrery.component.Passive;
import org.orrery.component.Queued;
import org.orrery.runtime.platform.SteppedPlatform;

class ConnectorTest {
    @Passive
    static final class Sender {
        interface Outputs {
            @Output
            Outlet<Note> handled();

            @Output(optional = true)
            Note plain();

            @Output
            Question question();
        }

        final Outputs out;
        List<String> seen = new ArrayList<>();

        Sender(Outputs out) {
            this.out = out;
        }

        @OnDrop("handled")
        void dropped(int number) {
            seen.add("sender dropped " + number);
        }

        @OnConnect("handled")
        void connected() {
            seen.add("connected");
        }

        @Input(type = Note.class, kind = Kind.SYNC)
        void relay(int number) {
            out.plain().note(number);
        }
    }

    @Queued(queueDepth = 2)
    static final class Receiver {
        final List<String> seen = new ArrayList<>();
        final Context context;
        transient Runnable duringHandler = () -> {};

        Receiver(Context context) {
            this.context = context;
        }

        @Input(type = Note.class, kind = Kind.ASYNC)
        void queued(int number) {
            seen.add("queued " + number);
            duringHandler.run();
        }

        @BeforeQueue("queued")
        Admission screen(int number) {
            return number < 0 ? Admission.SKIP : number == 99 ? Admission.CONTROL : Admission.ORDINARY;
        }

        @OnDrop("queued")
        void dropped(int number) {
            seen.add("receiver dropped " + number);
        }

        @Input(type = Note.class, kind = Kind.ASYNC, merge = true)
        void latest(int number) {
            seen.add("latest " + number);
        }

        @Input(type = Question.class, kind = Kind.GUARDED)
        int divide(int number) {
            return 100 / number;
        }
    }

    private final Rig rig = new Rig(new SteppedPlatform(), Sender.class, Receiver.class)
            .connect("sender.handled", "receiver.queued")
            .connect("sender.question", "receiver.divide")
            .start();
    private final Sender.Outputs out = rig.component(Sender.class).out;
    private final Receiver receiver = rig.component(Receiver.class);

    @BeforeEach
    void shareOneRecord() {
        rig.component(Sender.class).seen = receiver.seen;
    }

    @Test
    void runsTheReceiversDropHandlerAndThenTheSenders() {
        send(1, 2, 3);
        assertThat(receiver.seen).containsExactly("receiver dropped 3", "sender dropped 3");
        assertThat(rig.instance("sender").refusedSends()).isEqualTo(1);
        assertThat(rig.incidents).isEmpty();
    }

    @Test
    void letsTheHookSkipAMessageOrGiveItTheReservedRoom() {
        send(-1, 1, 2, 99);
        receiver.context.dispatchAll();
        assertThat(receiver.seen).containsExactly("queued 1", "queued 2", "queued 99");
    }

    @Test
    void dispatchesOnlyWhatWasWaitingAndNeverWithinAHandler() {
        send(1);
        receiver.duringHandler = () -> {
            send(2);
            receiver.seen.add("nested " + receiver.context.dispatchAll());
        };
        assertThat(receiver.context.dispatchAll()).isEqualTo(1);
        assertThat(receiver.seen).containsExactly("queued 1", "nested 0");
    }

    @Test
    void deliversOnlyTheNewestOfMergedMessagesAndCountsTheRest() {
        IntStream.range(0, 50).forEach(rig.input("receiver.latest", Note.class)::note);
        receiver.context.dispatchAll();
        assertThat(receiver.seen).containsExactly("latest 49");
        assertThat(receiver.context.self().queue().merged()).isEqualTo(49);
    }

    @Test
    void refusesAWaitingSendThatNoOtherThreadCouldMakeRoomFor() {
        send(1, 2);
        out.handled().waiting().note(3);
        assertThat(receiver.seen).contains("sender dropped 3");
    }

    @Test
    void ignoresASendOnAnOutputThatWasLeftOpen() {
        out.plain().note(1);
        assertThat(rig.instance("sender").refusedSends()).isZero();
        assertThat(rig.incidents).isEmpty();
    }

    @Test
    void reportsUnhandledDropsAtEachPowerOfTen() {
        rig.output("sender.plain").wire();
        IntStream.range(0, 150).forEach(out.plain()::note);
        assertThat(rig.incidents)
                .containsExactly(
                        "MESSAGES_DROPPED sender.plain #1 ",
                        "MESSAGES_DROPPED sender.plain #10 ",
                        "MESSAGES_DROPPED sender.plain #100 ");
    }

    @Test
    void doesNotReportADropThatTheReceiverHandled() {
        rig.connect("sender.plain", "receiver.queued");
        IntStream.range(0, 3).forEach(out.plain()::note);
        assertThat(receiver.seen).containsExactly("receiver dropped 2");
        assertThat(rig.incidents).isEmpty();
    }

    @Test
    void refusesWhileUnboundAndTellsTheComponentWhenItIsBoundAgain() {
        rig.output("sender.handled").unbind();
        assertThat(out.handled().isConnected()).isFalse();
        send(1);
        rig.connect("sender.handled", "receiver.queued");
        assertThat(out.handled().isConnected()).isTrue();
        assertThat(receiver.seen).containsExactly("sender dropped 1", "connected");
    }

    @Test
    void throwsFromAGetWhoseHandlerThrewAndAnswersTheNext() {
        assertThatThrownBy(() -> out.question().ask(0))
                .isInstanceOf(ConnectorException.class)
                .hasMessage("receiver.divide failed");
        assertThat(out.question().ask(4)).isEqualTo(25);
        assertThat(rig.incidents).singleElement().asString().contains("receiver.divide #1 ArithmeticException");
    }

    @Test
    void throwsFromAGetThatHasNoReceiver() {
        rig.output("sender.question").unbind();
        assertThatThrownBy(() -> out.question().ask(1)).hasMessage("sender.question has lost its receiver");
    }

    @Test
    void chargesTheFaultOfAHandWrittenReceiverToTheOutput() {
        rig.output("sender.plain").bind((Note) number -> {
            throw new AssertionError("theirs");
        });
        out.plain().note(1);
        assertThat(rig.incidents).singleElement().asString().contains("sender.plain #1 AssertionError: theirs");
    }

    @Test
    void endsALoopOfSyncCallsAndNamesTheCure() {
        rig.connect("sender.plain", "sender.relay");
        out.plain().note(1);
        assertThat(rig.incidents).first().asString().contains("sender.relay", "the wiring has a loop");
    }

    private void send(int... numbers) {
        Arrays.stream(numbers).forEach(out.handled().get()::note);
    }
}
