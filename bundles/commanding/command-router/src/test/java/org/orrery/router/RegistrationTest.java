package org.orrery.router;

import static org.orrery.router.Rig.asked;
import static org.orrery.router.Rig.named;
import static org.orrery.router.Rig.routed;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.orrery.packed.Bytes;

/** A tag names the test of the design document that a method stands for. */
class RegistrationTest {

    @Test
    @Tag("Test_Nominal_Registration")
    void routesEachCommandToTheTargetThatRegisteredIt() {
        Rig rig = new Rig(Rig.builder());
        rig.bench.expect(out -> {
            IntStream.rangeClosed(1, 3).forEach(target -> asked(out, target));
            IntStream.rangeClosed(1, 3).forEach(source -> named(out, source));
        });
        rig.stepSilently(2);
        rig.register(2, 27);
        rig.register(3, 15);
        rig.stepSilently(7);

        rig.async.command(0, 27, Bytes.ofHex("3839"));
        rig.bench.expectNothing();
        rig.step(1, out -> routed(out, 0, 2, 27, Bytes.ofHex("3839"), 1));
        rig.async.command(0, 15, Bytes.ofHex("0d0e"));
        rig.step(1, out -> routed(out, 0, 3, 15, Bytes.ofHex("0d0e"), 2));
    }
}
