package org.orrery.benchmarks;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.function.IntConsumer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The plainest Java that does what each benchmark of {@link Calls} does, under the same name. */
@State(Scope.Thread)
@OperationsPerInvocation(Calls.BATCH)
public class Baselines {
    private static final Integer MESSAGE = 1;

    long sum;
    int last;
    long calls;

    private final IntConsumer[] targets = {count -> sum += count, count -> last = count, count -> calls++};
    private final Object[] locks = {new Object(), new Object(), new Object()};
    private final BlockingQueue<Integer> queue = new ArrayBlockingQueue<>(1024);
    private final Thread consumer = new Thread(this::consume);

    @Setup
    public void start() {
        consumer.start();
    }

    @TearDown
    public void stop() {
        consumer.interrupt();
    }

    /** An interface call with three targets. */
    @Benchmark
    public void sync() {
        for (int made = 0; made < Calls.BATCH; made += targets.length) {
            for (IntConsumer target : targets) {
                target.accept(made);
            }
        }
    }

    /** The same, under an uncontended monitor. */
    @Benchmark
    public void guarded() {
        for (int made = 0; made < Calls.BATCH; made += targets.length) {
            for (int index = 0; index < targets.length; index++) {
                synchronized (locks[index]) {
                    targets[index].accept(made);
                }
            }
        }
    }

    /** An {@code ArrayBlockingQueue} of the same depth, to another thread. */
    @Benchmark
    public void async() throws InterruptedException {
        for (int made = 0; made < Calls.BATCH; made++) {
            queue.put(MESSAGE);
        }
    }

    private void consume() {
        try {
            while (true) {
                targets[2].accept(queue.take());
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }
}
