package org.orrery.host.watch;

import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.orrery.control.verbs.UpdateText;
import org.orrery.launch.UpdateReport;
import org.orrery.launch.Updates;

/** Steps a {@link JarWatch} on a thread of its own, and prints what {@code orrery swap} would. */
public final class Watcher implements JarWatch.Listener, AutoCloseable {
    private static final long STEP_MILLIS = 200;

    private final PrintStream out;
    private final PrintStream err;
    private final String prefix;
    private final CountDownLatch closed = new CountDownLatch(1);

    /** The {@code prefix} is what the user types before a verb. */
    public Watcher(PrintStream out, PrintStream err, String prefix) {
        this.out = out;
        this.err = err;
        this.prefix = prefix;
    }

    public void start(Updates updates, Checkout checkout, Instant since) {
        JarWatch watch = new JarWatch(updates, checkout, since, this);
        Thread thread = new Thread(() -> stepUntilClosed(watch), "orrery-jar-watch");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void swapped(Path jar, UpdateReport report) {
        out.print("Swapped in " + jar + "\n" + UpdateText.made(report, prefix));
    }

    @Override
    public void refused(Path jar, String cause) {
        if (closed.getCount() > 0) {
            err.println("Did not swap in " + jar + "\n" + cause);
        }
    }

    /** Neither waits for a swap that is under way nor interrupts it. */
    @Override
    public void close() {
        closed.countDown();
    }

    private void stepUntilClosed(JarWatch watch) {
        try {
            do {
                watch.step();
            } while (!closed.await(STEP_MILLIS, TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
