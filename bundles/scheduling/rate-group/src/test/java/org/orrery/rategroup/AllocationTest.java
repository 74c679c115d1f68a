package org.orrery.rategroup;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.orrery.component.Refusal;
import org.orrery.connector.EventSink;
import org.orrery.connector.TelemetrySink;
import org.orrery.connector.Tick;
import org.orrery.model.Buffers;
import org.orrery.model.InstanceSpec;
import org.orrery.runtime.Engine;
import org.orrery.runtime.Instance;
import org.orrery.runtime.platform.SteppedPlatform;
import org.orrery.testkit.Allocations;

/** The bench's recorders allocate, so this wires the group to receivers that only count. */
class AllocationTest {

    private final long[] raised = new long[6];
    private int runs;

    @Test
    void allocatesNothingForACycleASlipOrADrop() {
        InstanceSpec spec = new Rig(1, 0, true).bench.self().spec();
        SteppedPlatform platform = new SteppedPlatform();
        Engine engine = new Engine(List.of(spec), Buffers.DEFAULT, platform);
        Instance group = engine.instance(spec.name()).orElseThrow();
        group.attach(new RateGroup_Glue());
        Refusal refusal = new Refusal();
        group.output("Tick_T_Send", 0).bind((Tick) (time, count) -> platform.useCpu(count));
        group.output("Tick_T_Send", 2).bind((Tick) (time, count) -> {
            platform.advance(1);
            throw refusal;
        });
        group.output("Event_T_Send", 0).bind((EventSink) (time, id, parameters) -> raised[id - 1]++);
        group.output("Data_Product_T_Send", 0).bind((TelemetrySink) (time, id, value) -> raised[5]++);
        engine.setUp();
        Tick input = (Tick) group.inlet("Tick_T_Recv_Async", 0);

        long allocated = Allocations.of(() -> {
            runs++;
            for (int tick = 0; tick < 11; tick++) {
                try {
                    input.tick(0, runs);
                } catch (Refusal eleventh) {
                    // The drop handler has run.
                }
            }
            group.dispatch(Integer.MAX_VALUE);
        });

        assertThat(allocated).isZero();
        assertThat(Arrays.stream(raised)).allMatch(count -> count >= runs);
    }
}
