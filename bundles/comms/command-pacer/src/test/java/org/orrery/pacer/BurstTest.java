package org.orrery.pacer;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.comms.UplinkSink;
import org.orrery.comms.UplinkStage;
import org.orrery.connector.EventSink;
import org.orrery.packed.Bytes;
import org.orrery.runtime.platform.LivePlatform;

/** Bursts through the real router, on real threads. */
@Timeout(120)
class BurstTest {
    private static final int COMMANDS = 10_000;
    private static final int[] IDS = {
        Rig.FIRST + Target.QUEUED,
        Rig.FIRST + Target.URGENT,
        Rig.FIRST + Target.DIRECT,
        Rig.SECOND + Target.QUEUED,
        Rig.SECOND + Target.DIRECT,
        Rig.NOOP_ARG
    };

    private final LivePlatform platform = new LivePlatform(Path.of("target"), System.out);
    private final Rig rig = new Rig(platform);
    private final Semaphore finished = new Semaphore(0);
    private final AtomicInteger successes = new AtomicInteger();
    private final Object valve = new Object();
    private boolean flowing;

    @AfterEach
    void stop() {
        rig.close();
        platform.close();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5, 3000})
    void runsTenThousandCommandsInOrderWithNoneLost(int longestRun) throws InterruptedException {
        List<Integer> ran = Collections.synchronizedList(new ArrayList<>());
        rig.targets.forEach(target -> target.onCommand = ran::add);
        int noopArgReceived = rig.engine
                .dictionary()
                .events()
                .byName("router.Noop_Arg_Received")
                .orElseThrow()
                .id();
        rig.instance("router").output("Event_T_Send", 0).bind((EventSink) (time, id, parameters) -> {
            if (id == noopArgReceived) {
                ran.add(parameters.u16(2));
            }
        });
        UplinkSink uplink = rig.start(this::setFlowing, this::progress);
        Random random = new Random(longestRun);
        for (int sent = 0; sent < COMMANDS; ) {
            int id = IDS[random.nextInt(IDS.length)];
            for (int run = 1 + random.nextInt(longestRun); run > 0 && sent < COMMANDS; run--) {
                send(uplink, id, sent++);
            }
        }
        finished.acquire(COMMANDS);

        assertThat(successes).hasValue(COMMANDS);
        assertThat(ran)
                .isEqualTo(IntStream.range(0, COMMANDS)
                        .mapToObj(BurstTest::argument)
                        .toList());
        assertThat(rig.engine.instances()).allMatch(instance -> instance.queue().refused() == 0);
    }

    @Test
    @SuppressWarnings("deprecation") // Its replacement, threadId, is not in Java 17.
    void allocatesNothingOnItsThread() throws InterruptedException {
        AtomicLong thread = new AtomicLong();
        AtomicInteger done = new AtomicInteger();
        UplinkSink uplink = rig.start(this::setFlowing, (tag, id, stage) -> {
            thread.set(Thread.currentThread().getId());
            done.addAndGet(stage == UplinkStage.SUCCESS ? 1 : 0);
        });
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long[] totals = new long[6];
        for (int round = 0; round < totals.length; round++) {
            for (int i = 0; i < 1000; i++) {
                send(uplink, IDS[i % IDS.length], i);
            }
            int expected = 1000 * (round + 1);
            assertThat(platform.await(() -> done.get() == expected, TimeUnit.SECONDS.toNanos(60)))
                    .isTrue();
            totals[round] = threads.getThreadAllocatedBytes(thread.get());
        }

        assertThat(IntStream.range(1, totals.length).mapToLong(i -> totals[i] - totals[i - 1]))
                .contains(0L);
    }

    /** Noop_Arg takes up to 999, and fails on 868. */
    private static int argument(int number) {
        return number % 800;
    }

    private void send(UplinkSink uplink, int id, int number) throws InterruptedException {
        synchronized (valve) {
            while (!flowing) {
                valve.wait();
            }
        }
        uplink.command(
                number,
                id,
                Bytes.of(ByteBuffer.allocate(4).putInt(argument(number)).array()));
    }

    private void setFlowing(boolean flow) {
        synchronized (valve) {
            flowing = flow;
            valve.notifyAll();
        }
    }

    private void progress(int tag, int id, UplinkStage stage) {
        if (stage != UplinkStage.DISPATCHED) {
            successes.addAndGet(stage == UplinkStage.SUCCESS ? 1 : 0);
            finished.release();
        }
    }
}
