package org.orrery.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Collections;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.component.Kind;
import org.orrery.model.Execution;

class LockCyclesTest extends Bench {
    @BeforeEach
    void installKinds() throws IOException {
        install(Sketch.passive("Locked")
                .input("in", "Tick", Kind.GUARDED, "out")
                .underLock("out", "Tick"));
        install(Sketch.passive("Unlocking")
                .input("in", "Tick", Kind.GUARDED)
                .input("free", "Tick", Kind.SYNC, "out")
                .optional("out", "Tick"));
        install(Sketch.passive("Relay").input("in", "Tick", Kind.SYNC, "out").optional("out", "Tick"));
        install(new Sketch("Mailbox", Execution.ACTIVE)
                .input("in", "Tick", Kind.ASYNC)
                .optional("out", "Tick"));
        install(new Sketch("Hooked", Execution.ACTIVE)
                .input("in", "Tick", Kind.ASYNC, "out")
                .optional("out", "Tick"));
    }

    /** Instances of these types, each calling the next, and the last the first. */
    private static String ring(String... types) {
        StringBuilder instances = new StringBuilder("name: test\ninstances:\n");
        StringBuilder connections = new StringBuilder("connections:\n");
        for (int i = 0; i < types.length; i++) {
            instances.append("  n%d: {type: %s}\n".formatted(i, types[i]));
            connections.append("  - n%d.out -> n%d.in\n".formatted(i, (i + 1) % types.length));
        }
        return instances.append(connections).toString();
    }

    @Test
    void printsThePathAndTheCure() {
        assertThat(problem(ring("Locked", "Relay", "Locked")))
                .isEqualTo(
                        "test.yaml:7: guarded calls can deadlock, since the locks of n0 and n2 can be taken in either order: "
                                + "n0.out -> n1.in, then n1.out -> n2.in, then n2.out -> n0.in. "
                                + "Make one of these inputs async, or make one of these calls without the lock.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Locked Locked", "Locked Locked Locked", "Locked Hooked Locked Relay"})
    void refusesTwoLocksThatCanBeTakenInEitherOrder(String types) {
        assertThat(problem(ring(types.split(" ")))).contains("can deadlock");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Locked", "Locked Relay Relay", "Locked Locked Mailbox", "Locked Unlocking", "Relay Relay"})
    void allowsACycleThatHoldsOneLockOrIsBroken(String types) throws Exception {
        assertThat(plan(ring(types.split(" "))).connections()).hasSameSizeAs(types.split(" "));
    }

    @Test
    void followsAChainOfAThousandLocks() {
        assertThat(problem(ring(Collections.nCopies(1000, "Locked").toArray(String[]::new))))
                .contains("can deadlock")
                .endsWith("without the lock.");
    }
}
