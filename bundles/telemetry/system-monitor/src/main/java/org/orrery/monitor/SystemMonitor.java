package org.orrery.monitor;

import java.util.List;
import org.orrery.component.Context;
import org.orrery.component.Input;
import org.orrery.component.InstanceView;
import org.orrery.component.Kind;
import org.orrery.component.Migrate;
import org.orrery.component.OnResume;
import org.orrery.component.Passive;
import org.orrery.component.QueueView;
import org.orrery.component.SetUp;
import org.orrery.component.SystemView;
import org.orrery.component.Telemetry;
import org.orrery.component.Telemetry.Subject;
import org.orrery.connector.Tick;
import org.orrery.model.Execution;
import org.orrery.packed.U32;
import org.orrery.packed.U64;
import org.orrery.packed.U8;

/** Publishes how full each queue is, how busy each thread is, and how the heap is doing. */
@Passive
public final class SystemMonitor {
    /** A share of less time than this, as between the ticks of a burst, would be mostly noise. */
    private static final long SHORTEST_WINDOW_NANOS = 100_000_000;

    /** A queue's figures seldom change, and would be half of all that goes to the ground. */
    private static final int TICKS_PER_REPEAT = 10;

    private static final float BYTES_PER_MIB = 1 << 20;

    interface Outputs {
        /** How full the queue is. */
        @Telemetry(of = Subject.EACH_QUEUE, unit = "%", warnAbove = 75, criticalAbove = 95)
        void queueFill(InstanceView instance, @U8 int percent);

        /** The fullest that the queue has been. */
        @Telemetry(of = Subject.EACH_QUEUE, unit = "%", warnAbove = 90)
        void queuePeak(InstanceView instance, @U8 int percent);

        /** How many messages the queue has refused. */
        @Telemetry(of = Subject.EACH_QUEUE, warnAbove = 0)
        void queueRefused(InstanceView instance, @U64 long messages);

        /** The thread's share of one processor, since the sample before and over 100 ms at least. */
        @Telemetry(of = Subject.EACH_THREAD, unit = "%", warnAbove = 80, criticalAbove = 95)
        void cpu(InstanceView instance, float percent);

        /** The heap in use, garbage included. */
        @Telemetry(unit = "MiB")
        void heapUsed(float mebibytes);

        /** The heap in use, as a share of the most that it may grow to. */
        @Telemetry(unit = "%", warnAbove = 85, criticalAbove = 95)
        void heapFill(@U8 int percent);

        /** How many times the garbage collector has stopped the program. */
        @Telemetry
        void gcPauses(@U64 long count);

        /** For how long the garbage collector has stopped the program, in all. */
        @Telemetry(unit = "ms")
        void gcPauseTotal(@U64 long millis);

        /** For how long the garbage collector has stopped the program since the tick before. */
        @Telemetry(unit = "ms", warnAbove = 50)
        void gcPauseRecent(@U32 long millis);

        /** The hash of the running system's dictionary. The ground's copy is out of date if it has another. */
        @Telemetry
        void dictionaryHash(@U32 long hash);
    }

    private final Outputs out;
    private final Context context;

    /** Working it out takes long, so the constructor does, which runs again whenever the dictionary changes. */
    private final transient long dictionaryHash;

    private final CpuTimes cpuTimes;
    private final transient int[] fills;
    private final transient int[] peaks;
    private final transient long[] refusals;
    private transient int ticksToRepeat;
    private long windowStartNanos;
    private long gcPauseMillis;

    SystemMonitor(Outputs out, Context context) {
        this.out = out;
        this.context = context;
        dictionaryHash = context.system().dictionary().hash();
        cpuTimes = new CpuTimes(
                context.system().instances().stream().map(InstanceView::name).toList());
        peaks = new int[context.system().instances().size()];
        fills = new int[peaks.length];
        refusals = new long[peaks.length];
    }

    @Migrate("cpuTimes")
    void takeOver(CpuTimes before) {
        cpuTimes.takeOver(before);
    }

    @SetUp
    void setUp() {
        List<InstanceView> instances = context.system().instances();
        for (int i = 0; i < instances.size(); i++) {
            cpuTimes.advance(i, instances.get(i).cpuNanos());
        }
        windowStartNanos = context.nanoTime();
        gcPauseMillis = context.system().gcPauseMillis();
        publishHash();
    }

    @OnResume
    void publishHash() {
        out.dictionaryHash(dictionaryHash);
    }

    /** Takes a sample. */
    @Input(type = Tick.class, kind = Kind.GUARDED)
    void tick(long time, int count) {
        SystemView system = context.system();
        sampleQueues(system.instances());
        sampleThreads(system.instances());
        sampleHeap(system);
        publishHash();
    }

    private void sampleQueues(List<InstanceView> instances) {
        boolean repeat = ticksToRepeat == 0;
        ticksToRepeat = (repeat ? TICKS_PER_REPEAT : ticksToRepeat) - 1;
        for (int i = 0; i < instances.size(); i++) {
            InstanceView instance = instances.get(i);
            QueueView queue = instance.queue();
            if (queue.capacity() > 0) {
                int fill = queue.percentUsed();
                if (repeat || fill != fills[i]) {
                    fills[i] = fill;
                    out.queueFill(instance, fill);
                }
                if (repeat || queue.peakPercent() != peaks[i]) {
                    peaks[i] = queue.peakPercent();
                    out.queuePeak(instance, peaks[i]);
                }
                if (repeat || queue.refused() != refusals[i]) {
                    refusals[i] = queue.refused();
                    out.queueRefused(instance, refusals[i]);
                }
            }
        }
    }

    private void sampleThreads(List<InstanceView> instances) {
        long windowNanos = context.nanoTime() - windowStartNanos;
        if (windowNanos < SHORTEST_WINDOW_NANOS) {
            return;
        }
        windowStartNanos += windowNanos;
        for (int i = 0; i < instances.size(); i++) {
            InstanceView instance = instances.get(i);
            if (instance.spec().component().execution() == Execution.ACTIVE) {
                long tenths = Math.round(1000.0 * cpuTimes.advance(i, instance.cpuNanos()) / windowNanos);
                out.cpu(instance, Math.max(0, Math.min(1000, tenths)) / 10f);
            }
        }
    }

    private void sampleHeap(SystemView system) {
        long used = system.heapUsedBytes();
        long max = system.heapMaxBytes();
        out.heapUsed(Math.round(10 * used / BYTES_PER_MIB) / 10f);
        out.heapFill(max > 0 ? (int) (100 * used / max) : 0);

        long pauseMillis = system.gcPauseMillis();
        out.gcPauses(system.gcPauses());
        out.gcPauseTotal(pauseMillis);
        out.gcPauseRecent(pauseMillis - gcPauseMillis);
        gcPauseMillis = pauseMillis;
    }
}
