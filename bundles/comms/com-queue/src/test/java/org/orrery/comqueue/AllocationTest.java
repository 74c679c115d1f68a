package org.orrery.comqueue;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.orrery.comms.BufferSink;
import org.orrery.comms.ComSink;
import org.orrery.comms.ComStatus;
import org.orrery.comms.ComStatusSink;
import org.orrery.connector.Tick;
import org.orrery.packed.Bytes;
import org.orrery.testkit.Allocations;

class AllocationTest {
    private static final Bytes PACKET = Bytes.ofHex("0102030405");

    private int coms;
    private int buffers;

    private final Rig rig =
            Rig.with(builder -> builder.bindUnrecorded("comQueueSend", ComSink.class, (data, context) -> coms++)
                    .bindUnrecorded("buffQueueSend", BufferSink.class, this::takeBuffer)
                    .bindUnrecorded("deallocate", BufferSink.class, this::takeBuffer)
                    .leaveOpen("events")
                    .leaveOpen("telemetry")
                    .leaveOpen("time"));

    @Test
    void allocatesNothingToQueueOverflowSendOrReport() {
        ComSink com = rig.bench.input("comQueueIn[0]", ComSink.class);
        BufferSink buffer = rig.bench.input("buffQueueIn[0]", BufferSink.class);
        ComStatusSink status = rig.bench.input("comStatusIn", ComStatusSink.class);
        Tick run = rig.bench.input("run", Tick.class);

        assertThat(Allocations.of(() -> {
                    status.status(ComStatus.FAILURE);
                    for (int i = 0; i < 4; i++) {
                        com.com(PACKET, 0);
                        buffer.buffer(rig.pool.lend(PACKET));
                    }
                    for (int i = 0; i < 7; i++) {
                        status.status(ComStatus.SUCCESS);
                    }
                    run.tick(0, 0);
                    rig.bench.drain();
                }))
                .isZero();
        assertThat(coms).isPositive().isEqualTo(buffers / 4 * 3);
        rig.pool.assertNoneOutstanding();
    }

    private void takeBuffer(long handle) {
        buffers++;
        rig.pool.deallocate(handle);
    }
}
