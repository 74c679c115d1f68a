package org.orrery.rategroup;

import static org.orrery.rategroup.Rig.ran;
import static org.orrery.rategroup.Rig.seconds;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.orrery.packed.SysTime;

/** A tag names the test of the design document that a method stands for. */
class CycleTest {

    private static final long STAMP = SysTime.of(1, 1);

    @Test
    @Tag("Nominal")
    void ticksItsMembersInOrderThenPetsThenReports() {
        Rig rig = new Rig(1, 0, true);
        rig.eachMemberTakes(1, 1);
        rig.send(STAMP, 1);
        rig.bench.expectNothing();

        rig.bench.dispatch(1);

        long now = seconds(2);
        rig.bench.expect(out -> {
            ran(out, STAMP, 1);
            out.maxCycleTimeExceeded(now, now - STAMP, 1);
            out.maxExecutionTimeExceeded(now, seconds(2), 1);
            out.timingReport(now, now - STAMP, seconds(2), now - STAMP, seconds(2));
        });
    }
}
