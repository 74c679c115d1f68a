package specimen.foreman;

import static org.orrery.component.Kind.*;

import java.util.concurrent.Semaphore;
import org.orrery.component.*;
import org.orrery.itests.workshop.Probe;

/** Owns a thread and an alarm, and hands the probe what it should have kept to itself. */
@Active
public final class Foreman {
    static final int VERSION = 1;

    interface Outputs {
        @Telemetry
        void version(int number);
    }

    private final Outputs out;
    private final Context context;
    private final transient Semaphore dismissed = new Semaphore(0);
    private transient Thread worker;
    private int rings;

    Foreman(Outputs out, Context context) {
        this.out = out;
        this.context = context;
    }

    @SetUp
    @OnResume
    void hire() {
        out.version(VERSION);
        worker = new Thread(this::work, "worker-" + VERSION);
        worker.start();
        Probe.at("foreman.outputs", (Runnable) () -> out.version(VERSION));
        Probe.at("foreman.context", (Runnable) context::cancelAlarm);
    }

    @TearDown
    @OnRetire
    void dismiss() {
        Probe.at("foreman.dismiss", VERSION);
        dismissed.release();
        try {
            worker.join();
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Starts an alarm that sets itself again. Nothing else ever sets it, so it must outlive each swap. */
    @Command(kind = ASYNC)
    void wind() {
        context.setAlarm(context.nanoTime() + 2_000_000);
    }

    @OnAlarm
    void ring() {
        Probe.at("foreman.ring", rings++);
        Probe.at("foreman.rang", VERSION);
        wind();
    }

    private void work() {
        dismissed.acquireUninterruptibly();
        Probe.at("foreman.ended", VERSION);
    }
}
