package org.orrery.runtime.bridge;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.orrery.connector.Incident;
import org.orrery.runtime.Engine;
import org.orrery.runtime.Incidents;
import org.orrery.runtime.link.Link;
import org.orrery.runtime.link.Medium;
import org.orrery.runtime.link.Switchboard;
import org.orrery.runtime.platform.Duty;
import org.orrery.runtime.platform.Platform;
import org.orrery.runtime.platform.Worker;

/**
 * One node's end of all its links. It binds the outputs that lead to other nodes, and its one thread makes the calls that come from
 * them, so a sync or guarded handler runs on that thread.
 *
 * <p>It is constructed before the engine's set-up, {@linkplain #start started} after it, and {@linkplain #stop stopped} after the
 * engine, so that what a tear-down sends still crosses.
 */
public final class Bridge implements Duty {
    private static final long PUBLISH_NANOS = 1_000_000_000;

    private final Layout layout;
    private final Engine engine;
    private final Platform platform;
    private final Worker worker;
    private final Switchboard switchboard;
    private final List<Peer> peers = new ArrayList<>();

    private final boolean sampling;

    private long faults;
    private long nextSample;
    private long nextClockSample;
    private long nextPublication;

    /**
     * The engine has this node's instances. In a simulation it has those of the other nodes too.
     *
     * @param news takes a line for each change of a link
     */
    public Bridge(Layout layout, Engine engine, Platform platform, Medium medium, Consumer<String> news) {
        this.layout = layout;
        this.engine = engine;
        this.platform = platform;
        worker = platform.worker("links-" + layout.self().name(), this);
        switchboard = new Switchboard(layout.self(), medium, platform, worker::wake);
        for (Layout.Neighbour neighbour : layout.peers()) {
            switchboard.link(neighbour.name(), link -> {
                Peer peer = new Peer(link, layout, neighbour, engine, platform, news);
                peers.add(peer);
                return peer;
            });
        }
        sampling = peers.stream().anyMatch(Peer::servesValues);
        nextSample = platform.nanoTime();
        nextClockSample = nextSample;
        nextPublication = nextSample;
        wire();
    }

    public void start() {
        worker.start();
    }

    public List<Link> links() {
        return peers.stream().map(Peer::link).toList();
    }

    public List<Calls> calls() {
        return peers.stream().map(Peer::calls).toList();
    }

    /** Catches up with an update that has left the routes as they were. */
    public void follow() {
        wire();
        peers.stream().filter(peer -> peer.link().isUp()).forEach(Peer::announce);
    }

    /** Has the senders on other nodes told that an instance has started afresh, as those here are by its services. */
    public void restarted(String instance) {
        peers.forEach(peer -> peer.restarted(instance));
    }

    /** Says whether its thread ended in time. If a handler keeps that, the medium is left open beneath it. */
    public boolean stop(long timeoutNanos) {
        boolean ended = worker.stop(timeoutNanos);
        if (ended) {
            switchboard.close();
        }
        return ended;
    }

    @Override
    public boolean step() {
        try {
            long now = platform.nanoTime();
            boolean worked = switchboard.step(now);
            return doWhatIsDue(now) || worked;
        } catch (RuntimeException | LinkageError fault) {
            engine.incidents()
                    .report(
                            Incident.HANDLER_FAILED,
                            layout.self().name(),
                            "links",
                            Incidents.describe(fault),
                            ++faults);
            return false;
        }
    }

    @Override
    public long idleNanos() {
        long now = platform.nanoTime();
        long idle = Math.min(switchboard.idleNanos(), Math.min(nextClockSample - now, nextPublication - now));
        return sampling ? Math.min(idle, nextSample - now) : idle;
    }

    private boolean doWhatIsDue(long now) {
        boolean values = sampling && now - nextSample >= 0;
        boolean clocks = now - nextClockSample >= 0;
        boolean figures = now - nextPublication >= 0;
        if (!values && !clocks && !figures) {
            return false;
        }
        nextSample = values ? after(nextSample, layout.sampleNanos(), now) : nextSample;
        nextClockSample = clocks ? now + layout.self().beatNanos() : nextClockSample;
        nextPublication = figures ? after(nextPublication, PUBLISH_NANOS, now) : nextPublication;
        for (int i = 0; i < peers.size(); i++) {
            Peer peer = peers.get(i);
            if (values) {
                peer.sample(false);
            }
            if (clocks) {
                peer.sample(true);
            }
            if (figures) {
                peer.publish();
            }
        }
        return true;
    }

    /** The next deadline of a period that does not drift, and makes up for none that were missed. */
    private static long after(long deadline, long periodNanos, long now) {
        return deadline + ((now - deadline) / periodNanos + 1) * periodNanos;
    }

    private void wire() {
        peers.forEach(Peer::wire);
        boolean reporterIsElsewhere = layout.incidents()
                .filter(input -> engine.instance(input.instance()).isEmpty())
                .isPresent();
        if (reporterIsElsewhere) {
            peers.forEach(peer -> peer.reports().ifPresent(engine.incidents()::bind));
        }
    }
}
