package org.orrery.runtime.sim;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import org.orrery.component.SocketSpec;
import org.orrery.runtime.platform.SteppedPeer;
import org.orrery.runtime.platform.Worker;
import org.orrery.runtime.socket.Conduit;
import org.orrery.runtime.socket.Transport;

/**
 * The far ends of a simulation's sockets. Each connects as soon as its socket opens, reads all that it is sent without
 * delay, keeps none of it and says nothing, until it is told otherwise. Its actions take effect when the simulation next runs.
 * That of an {@linkplain SocketSpec#optional optional} socket waits to be told to connect.
 */
public final class SimulatedLinks {
    private final SimPlatform platform;
    private final Map<String, SteppedPeer> peers = new ConcurrentSkipListMap<>();

    SimulatedLinks(SimPlatform platform) {
        this.platform = platform;
    }

    /** The instances that have opened a socket, in the order of their names. */
    public List<String> names() {
        return List.copyOf(peers.keySet());
    }

    public Optional<SteppedPeer> of(String instance) {
        return Optional.ofNullable(peers.get(instance));
    }

    Transport open(String name, SocketSpec spec, Conduit conduit) {
        SteppedPeer peer = new SteppedPeer(spec, peers.size(), conduit, platform::noteProgress, () -> {});
        peer.setKeeping(false);
        peers.put(name, peer);
        Worker worker = platform.observer(name + "-peer", peer::step);
        return peer.transport(worker, spec.optional() ? () -> {} : peer::connect);
    }
}
