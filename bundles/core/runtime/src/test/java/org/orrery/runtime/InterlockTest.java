package org.orrery.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.orrery.component.Active;
import org.orrery.component.Command;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.Passive;
import org.orrery.component.Referent;
import org.orrery.component.RefersTo;
import org.orrery.component.Refusal;
import org.orrery.connector.CommandSink;
import org.orrery.connector.Interlock;
import org.orrery.model.InstanceSpec;
import org.orrery.packed.Bytes;
import org.orrery.runtime.platform.SteppedPlatform;

class InterlockTest {
    private static final int SOURCE = 7;
    private static final int OPEN = Rig.ID_BASE;
    private static final int PURGE = Rig.ID_BASE + 1;
    private static final int CLOSE = Rig.ID_BASE + 2;

    @Active
    static final class Valve {
        int runs;

        @Command(kind = Kind.GUARDED)
        void open() {
            runs++;
        }

        @Command(kind = Kind.ASYNC)
        void purge() {
            runs++;
        }

        @Command(kind = Kind.SYNC)
        void close() {}
    }

    @Passive
    static final class Keeper {
        record Settings(
                @RefersTo(Referent.INTERLOCKED_COMMAND) List<String> commands) {}

        transient BooleanSupplier answer = () -> false;

        Keeper(Settings settings) {}

        @Input(type = Interlock.class, kind = Kind.SYNC)
        boolean permits(int source, int id) {
            return source == SOURCE && answer.getAsBoolean();
        }
    }

    private final Rig rig = new Rig(new SteppedPlatform(), Valve.class, Keeper.class).start();

    @BeforeEach
    void interlockTwoCommands() throws TransitionException {
        interlock("valve.Open", "VALVE.purge");
    }

    private void interlock(String... commands) throws TransitionException {
        rig.renew(
                "keeper",
                spec -> new InstanceSpec(
                        spec.name(),
                        spec.component(),
                        spec.ids(),
                        0,
                        Map.of(),
                        Map.of(),
                        Map.of("commands", List.of(commands))));
    }

    private void send(int id) {
        rig.input("valve.commands", CommandSink.class).command(SOURCE, id, new Bytes());
    }

    @Test
    void aForbiddenCommandOfEitherKindIsAnsweredOnceAndNotRun() {
        send(OPEN);
        send(PURGE);
        send(CLOSE);
        rig.awaitIdle();

        assertThat(rig.responses).containsExactly("7 0 0x100 FAILURE", "7 0 0x101 FAILURE", "7 0 0x102 SUCCESS");
        assertThat(rig.component(Valve.class).runs).isZero();
    }

    @Test
    void permissionCountsAsItWasWhenTheCommandCame() {
        rig.component(Keeper.class).answer = () -> true;
        send(PURGE);
        rig.component(Keeper.class).answer = () -> false;
        rig.awaitIdle();

        assertThat(rig.responses).containsExactly("7 0 0x101 SUCCESS");
    }

    @Test
    void anInterlockThatIsStoppedHoldsBackItsOwnCommandsOnly() {
        rig.instance("keeper").detach(Rig.PATIENCE_NANOS);

        assertThatThrownBy(() -> send(OPEN)).isInstanceOf(Refusal.class);
        send(CLOSE);

        assertThat(rig.responses).containsExactly("7 0 0x102 SUCCESS");
    }

    @Test
    void anInterlockThatThrowsPermitsNothing() {
        rig.component(Keeper.class).answer = () -> {
            throw new IllegalStateException("undecided");
        };

        assertThatThrownBy(() -> send(OPEN)).isInstanceOf(Refusal.class);

        assertThat(rig.incidents).singleElement().asString().startsWith("HANDLER_FAILED keeper.permits");
        assertThat(rig.component(Valve.class).runs).isZero();
    }

    @Test
    void anUpdateFreesACommandThatItNoLongerNames() throws TransitionException {
        interlock("valve.Purge");
        send(OPEN);

        assertThat(rig.responses).containsExactly("7 0 0x100 SUCCESS");
    }
}
