package org.orrery.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orrery.author.Mistakes;
import org.orrery.component.Command;
import org.orrery.component.CommandStatus;
import org.orrery.component.Context;
import org.orrery.component.Kind;
import org.orrery.component.OnDrop;
import org.orrery.component.Queued;
import org.orrery.component.Refusal;
import org.orrery.connector.CommandSink;
import org.orrery.packed.Bytes;
import org.orrery.packed.Range;
import org.orrery.packed.U16;
import org.orrery.packed.U8;
import org.orrery.runtime.platform.SteppedPlatform;

class CommandTest {
    private static final int SET = Rig.ID_BASE;
    private static final int THROW = Rig.ID_BASE + 1;
    private static final int RETURN = Rig.ID_BASE + 2;
    private static final int LATER = Rig.ID_BASE + 3;
    private static final int URGENT = Rig.ID_BASE + 4;

    @Queued(queueDepth = 3)
    static final class Target {
        final List<String> ran = new ArrayList<>();

        Target(Context context) {
            assertThat(context.commandIdBase()).isEqualTo(Rig.ID_BASE);
        }

        @Command(kind = Kind.GUARDED)
        void set(@U8 int first, @U16 @Range(max = 999) int second) {
            ran.add("set " + first + " " + second);
        }

        @Command(kind = Kind.SYNC)
        void explode() {
            Mistakes.overfill();
        }

        @Command(kind = Kind.SYNC)
        CommandStatus echo(CommandStatus status) {
            return status;
        }

        @Command(kind = Kind.ASYNC)
        void later() {
            ran.add("later");
        }

        @Command(kind = Kind.ASYNC, priority = 9)
        void urgent() {
            ran.add("urgent");
        }

        @OnDrop(OnDrop.COMMANDS)
        void dropped(int source, int id, Bytes arguments) {
            ran.add("dropped with " + arguments.length());
        }
    }

    private final Rig rig = new Rig(new SteppedPlatform(), Target.class).start();
    private final CommandSink commands = rig.input("target.commands", CommandSink.class);
    private final List<String> ran = rig.component(Target.class).ran;

    @Test
    void registersEachCommandByAscendingIdAndThenAnswersUnderItsRegistration() {
        commands.command(0, CommandSink.REGISTER_COMMANDS, Bytes.ofHex("0007"));
        commands.command(3, SET, Bytes.ofHex("0503e7"));
        assertThat(rig.responses)
                .containsExactly(
                        "0 7 0x100 REGISTER",
                        "0 7 0x101 REGISTER",
                        "0 7 0x102 REGISTER",
                        "0 7 0x103 REGISTER",
                        "0 7 0x104 REGISTER",
                        "0 7 0x0 REGISTER",
                        "3 7 0x100 SUCCESS");
        assertThat(ran).containsExactly("set 5 999");
    }

    @ParameterizedTest
    @CsvSource({
        "0x100, 0503e8,   VALIDATION_ERROR, Second: 1000 is not a whole number from 0 to 999",
        "0x100, 0503,     LENGTH_ERROR,     2 bytes is the wrong length",
        "0x100, 0503e800, LENGTH_ERROR,     4 bytes is the wrong length",
        "0x105, 00,       ID_ERROR,         no command has this id",
        "0x0,   00,       ID_ERROR,         no command has this id"
    })
    void answersAndReportsABadCommandWithoutRunningIt(int id, String arguments, String status, String cause) {
        commands.command(1, id, Bytes.ofHex(arguments));
        assertThat(rig.responses).containsExactly("1 0 0x%x %s".formatted(id, status));
        assertThat(rig.incidents)
                .singleElement()
                .asString()
                .startsWith("INVALID_COMMAND target.")
                .contains(cause);
        assertThat(ran).isEmpty();
    }

    @Test
    void answersOnceWhenTheHandlerThrows() {
        commands.command(1, THROW, Bytes.of());
        assertThat(rig.responses).containsExactly("1 0 0x101 FAILURE");
        assertThat(rig.incidents)
                .singleElement()
                .asString()
                .startsWith("HANDLER_FAILED target.Explode #1 PackingException: ")
                .contains("(Mistakes.java:");
    }

    @Test
    void failsACommandWhoseHandlerReturnsWhatIsNotAnOutcome() {
        commands.command(1, RETURN, Bytes.of((byte) CommandStatus.REGISTER.ordinal()));
        assertThat(rig.responses).containsExactly("1 0 0x102 FAILURE");
    }

    @Test
    void runsAsyncCommandsOnlyWhenDispatchedAndByPriority() {
        commands.command(1, LATER, Bytes.of());
        commands.command(2, URGENT, Bytes.of());
        assertThat(rig.responses).isEmpty();
        assertThat(rig.instance("target").dispatch(5)).isEqualTo(2);
        assertThat(rig.responses).containsExactly("2 0 0x104 SUCCESS", "1 0 0x103 SUCCESS");
    }

    @Test
    void leavesTheAnswerToTheSenderWhenItsQueueIsFull() {
        for (int i = 0; i < 3; i++) {
            commands.command(1, LATER, Bytes.of());
        }
        assertThatThrownBy(() -> commands.command(1, URGENT, Bytes.of())).isInstanceOf(Refusal.class);
        assertThat(ran).containsExactly("dropped with 0");
        assertThat(rig.responses).isEmpty();
    }

    @Test
    void refusesArgumentsBeyondTheAssemblysBuffer() {
        assertThatThrownBy(() -> commands.command(1, SET, Bytes.of(new byte[97])))
                .isInstanceOf(Refusal.class);
        assertThat(ran).containsExactly("dropped with 97");
    }

    @Test
    void keepsAResponseUntilTheRouterIsBack() {
        Object router = rig.output("target.responses").target();
        commands.command(4, LATER, Bytes.of());
        rig.output("target.responses").unbind();
        rig.instance("target").dispatch(1);
        assertThat(rig.responses).isEmpty();
        rig.output("target.responses").bind(router);
        assertThat(rig.responses).containsExactly("4 0 0x103 SUCCESS");
        assertThat(rig.incidents).isEmpty();
    }

    @Test
    void reportsTheResponsesThatItHasNoRoomToKeep() {
        rig.output("target.responses").unbind();
        IntStream.rangeClosed(0, HeldResponses.CAPACITY).forEach(i -> commands.command(1, SET, Bytes.ofHex("000000")));
        assertThat(rig.incidents).containsExactly("MESSAGES_DROPPED target.responses #1 ");
    }

    @Test
    void answersWaitingCommandsWhenItStopsAndRefusesNewOnes() {
        commands.command(4, LATER, Bytes.of());
        rig.instance("target").detach(0);
        assertThat(rig.responses).containsExactly("4 0 0x103 DROPPED");
        assertThat(rig.instance("target").queue().discarded()).isEqualTo(1);
        assertThatThrownBy(() -> commands.command(1, THROW, Bytes.of())).isInstanceOf(Refusal.class);
    }
}
