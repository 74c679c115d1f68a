package org.orrery.router;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.component.CommandStatus.REGISTER;
import static org.orrery.component.CommandStatus.SUCCESS;
import static org.orrery.router.Rig.LARGEST;
import static org.orrery.router.Rig.NONE;
import static org.orrery.router.Rig.NOOP;
import static org.orrery.router.Rig.NOOP_ARG;
import static org.orrery.router.Rig.NOOP_RESPONSE;
import static org.orrery.router.Rig.RESET;
import static org.orrery.router.Rig.u32;

import org.junit.jupiter.api.Test;
import org.orrery.model.EventDefinition;
import org.orrery.packed.Bytes;
import org.orrery.runtime.platform.SteppedPlatform;
import org.orrery.testkit.Allocations;

class AllocationTest {

    private static final Bytes VALID = u32(17);
    private static final Bytes INVALID = u32(1000);

    private final Station station = new Station(new SteppedPlatform());

    @Test
    void allocatesNothingForACommandAResponseOrADrop() {
        station.engine.setUp();
        drain();

        assertThat(Allocations.of(this::takeEveryPath)).isZero();
        assertThat(station.router.spec().component().events())
                .map(EventDefinition::name)
                .filteredOn(event -> station.raised(event) < 100)
                .containsExactly("Router_Table_Full");
    }

    private void takeEveryPath() {
        station.async.command(2, NOOP_ARG, VALID);
        station.async.command(2, NOOP_ARG, INVALID);
        station.async.command(3, NOOP_RESPONSE, NONE);
        station.async.command(4, RESET, NONE);
        station.sync.command(2, Station.RETURNS_EARLY, NONE);
        station.responses.respond(0, 3, NOOP, REGISTER);
        drain();
        for (int i = 0; i < 11; i++) {
            station.async.command(2, 99, LARGEST);
        }
        station.sync.command(2, NOOP, NONE);
        station.responses.respond(2, 2, 27, SUCCESS);
        drain();
    }

    private void drain() {
        int handled;
        do {
            handled = station.router.dispatch(Integer.MAX_VALUE) + station.careless.dispatch(Integer.MAX_VALUE);
        } while (handled > 0);
    }
}
