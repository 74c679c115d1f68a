package org.orrery.benchmarks;

import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.orrery.launch.LaunchException;
import org.osgi.framework.BundleException;
import org.osgi.framework.InvalidSyntaxException;

/** The two nodes of {@code nodes.yaml}, each on a Felix and a driver of its own. */
final class TwoNodes implements Court {
    private final BoundSystem left;
    private final BoundSystem right;
    private final MethodHandle serve;
    private final LongSupplier endedLeft;
    private final LongSupplier endedRight;

    TwoNodes(List<String> settings)
            throws IOException, BundleException, LaunchException, InvalidSyntaxException, ReflectiveOperationException {
        List<String> overrides = new ArrayList<>(settings);
        overrides.add("nodes.left.address=127.0.0.1:" + Court.freePort());
        overrides.add("nodes.right.address=127.0.0.1:" + Court.freePort());
        left = new BoundSystem("nodes.yaml", overrides, Optional.of("left"));
        right = new BoundSystem("nodes.yaml", overrides, Optional.of("right"));
        serve = left.caller("server", "serve");
        endedLeft = reading(left.asker("server"));
        endedRight = reading(right.asker("returner"));
        Court.awaitScore(() -> left.isJoined() && right.isJoined() ? 1 : 0, 1);
    }

    @Override
    public void stream(int messages) throws Throwable {
        long wanted = endedRight.getAsLong() + messages;
        serve.invokeExact(0L, messages);
        Court.awaitScore(endedRight, wanted);
    }

    @Override
    public void rally(int roundTrips) throws Throwable {
        long wanted = endedLeft.getAsLong() + 1;
        serve.invokeExact(2L * roundTrips - 1, 1);
        Court.awaitScore(endedLeft, wanted);
    }

    @Override
    public void close() throws IOException {
        try (left;
                right) {
            // Each is closed even if the other fails to.
        } catch (BundleException e) {
            throw new IOException(e);
        }
    }

    private static LongSupplier reading(MethodHandle score) {
        return () -> {
            try {
                return (long) score.invokeExact();
            } catch (Throwable fault) {
                throw new IllegalStateException(fault);
            }
        };
    }
}
