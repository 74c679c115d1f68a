package org.orrery.benchmarks;

import java.lang.invoke.MethodHandle;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.osgi.framework.BundleException;

/** Calls from one component to others, through generated glue and outputs that the launcher has bound. */
@State(Scope.Thread)
@OperationsPerInvocation(Calls.BATCH)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class Calls {
    /** How many calls one invocation makes, which is a multiple of the number of targets. */
    static final int BATCH = 3_000;

    private BoundSystem system;
    private MethodHandle sync;
    private MethodHandle guarded;
    private MethodHandle async;

    @Setup
    public void start() throws Exception {
        system = new BoundSystem("calls.yaml");
        sync = system.caller("sync");
        guarded = system.caller("guarded");
        async = system.caller("async");
    }

    @TearDown
    public void stop() throws BundleException {
        system.close();
    }

    @Benchmark
    public void sync() throws Throwable {
        sync.invokeExact(0L, BATCH);
    }

    @Benchmark
    public void guarded() throws Throwable {
        guarded.invokeExact(0L, BATCH);
    }

    /** The sender waits when the queue is full, so this is the rate at which messages are handled. */
    @Benchmark
    public void async() throws Throwable {
        async.invokeExact(0L, BATCH);
    }
}
