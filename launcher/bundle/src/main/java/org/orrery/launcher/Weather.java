package org.orrery.launcher;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.Set;
import java.util.stream.Collectors;
import org.orrery.assembly.Network;
import org.orrery.assembly.Node;
import org.orrery.launch.SimulatedNetwork;
import org.orrery.runtime.link.SimulatedWire;
import org.orrery.runtime.platform.Platform;

/** Puts a simulated wire in the terms of the launcher's API. */
record Weather(SimulatedWire wire, Network network, Platform platform) implements SimulatedNetwork {
    private static final Duration LONGEST_DELAY = Duration.ofDays(1);

    /** Longer than any run, and short enough to be added to the clock twice. */
    private static final Duration FOR_EVER = Duration.ofDays(36_500);

    @Override
    public void setDelay(Duration delay) {
        if (delay.isNegative() || delay.compareTo(LONGEST_DELAY) > 0) {
            throw new IllegalArgumentException("A delay must be from 0 to a day.");
        }
        wire.setDelay(delay.toNanos());
    }

    @Override
    public void setLoss(double share) {
        if (!(share >= 0 && share < 1)) {
            throw new IllegalArgumentException(
                    "A loss must be from 0 to less than 100%. To lose all, use a partition.");
        }
        wire.setLoss(share);
    }

    @Override
    public void partition(Set<String> nodes, Duration after, Duration length) {
        long from = platform.nanoTime() + nanosOf(after);
        wire.partition(nodes.stream().map(this::spelt).collect(Collectors.toSet()), from, from + nanosOf(length));
    }

    @Override
    public void heal() {
        wire.heal();
    }

    private String spelt(String typed) {
        return network.node(typed)
                .map(Node::name)
                .orElseThrow(() -> new IllegalArgumentException(typed + " is not a node. Choose from "
                        + network.nodes().stream().map(Node::name).collect(joining(", ")) + "."));
    }

    private static long nanosOf(Duration time) {
        if (time.isNegative()) {
            throw new IllegalArgumentException("The times of a partition cannot be negative.");
        }
        return (time.compareTo(FOR_EVER) > 0 ? FOR_EVER : time).toNanos();
    }
}
