package org.orrery.itests.workshop;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** A latch on which a specimen's threads are parked. An interrupt does not free them. */
public final class Hold implements AutoCloseable {
    private static final long PATIENCE_SECONDS = 60;

    private final String point;
    private final CountDownLatch reached = new CountDownLatch(1);
    private final CompletableFuture<Boolean> released = new CompletableFuture<>();

    Hold(String point) {
        this.point = point;
    }

    /** Returns once a thread is being held. */
    public void awaitArrival() throws InterruptedException {
        if (!reached.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
            throw new AssertionError("no thread came to " + point);
        }
    }

    @Override
    public void close() {
        released.complete(true);
    }

    void stay() {
        reached.countDown();
        released.join();
    }
}
