package org.orrery.launcher;

import java.io.PrintStream;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.orrery.runtime.Incidents;

/** Says where a start has got to if it takes long, since a constructor or set-up that hangs would otherwise be silent. */
final class SlowStartNotice {
    private static final long PATIENCE_SECONDS = 5;

    private final CountDownLatch done = new CountDownLatch(1);

    /** Watches the calling thread. */
    SlowStartNotice(PrintStream console) {
        Thread starter = Thread.currentThread();
        Thread watcher = new Thread(() -> watch(starter, console), "start-notice");
        watcher.setDaemon(true);
        watcher.start();
    }

    void cancel() {
        done.countDown();
    }

    private void watch(Thread starter, PrintStream console) {
        try {
            for (long waited = PATIENCE_SECONDS; !done.await(waited, TimeUnit.SECONDS); waited *= 2) {
                Incidents.authorsFrame(starter.getStackTrace())
                        .ifPresent(frame -> console.println("Still starting, and now in " + frame));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
