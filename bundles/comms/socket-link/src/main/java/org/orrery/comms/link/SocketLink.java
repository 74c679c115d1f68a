package org.orrery.comms.link;

import java.util.Optional;
import org.orrery.component.Context;
import org.orrery.component.Socket.Count;
import org.orrery.component.SocketHandler;
import org.orrery.component.SocketSpec;
import org.orrery.packed.Bytes;

/**
 * A ground link over the instance's socket. A component makes one in its constructor, and passes its life cycle on.
 *
 * <p>The component calls the {@link Downlink} and the {@link LinkSocket} itself. That is how the check for cycles of locks can
 * see that a send leads only to the status, and that the flow leads nowhere.
 */
public final class SocketLink {
    private final transient LinkOutputs out;
    private final transient Optional<String> whyOff;
    private final LinkSocket socket;
    private final boolean listens;
    private final Downlink downlink;
    private final Uplink uplink;

    private volatile boolean up;

    /** What was last published of the socket. Port 0 is that of a link that is off, or on a device. */
    private int port;

    private boolean listened;

    /** The sum of the counts when they were last published. None of them ever falls. */
    private long published;

    /**
     * Opens the socket.
     *
     * @param spec empty for a link that is off
     * @throws IllegalArgumentException if it cannot listen and is not optional, with the settings to change
     */
    public SocketLink(
            LinkOutputs out, Context context, Optional<SocketSpec> spec, LinkSocket socket, Downlink downlink) {
        this.out = out;
        this.socket = socket;
        this.downlink = downlink;
        uplink = new Uplink(out);
        whyOff = spec.flatMap(wanted -> socket.open(context, wanted, new Handler()));
        listens = socket.isOpen() && spec.flatMap(SocketSpec::local).isPresent();
    }

    public void setUp() {
        uplink.noteDeframer();
        whyOff.ifPresent(out::tellOff);
        announce();
        tell(false);
        publishCounts();
    }

    /**
     * Follows a swap, which may have come with other settings. A socket tells of the end of the connection before its own. With
     * no socket, nothing else would.
     */
    public void resume() {
        whyOff.ifPresent(out::tellOff);
        if (port == socket.port() && listened == listens) {
            return;
        }
        if (port == 0) {
            socket.repeatReceiving();
        }
        announce();
        if (up && !socket.isOpen()) {
            goDown(SocketHandler.Ending.CLOSED);
        }
        publishCounts();
    }

    /** The connection may well stay, but nothing can be sent until another component has it. */
    public void tearDown() {
        downlink.wentDown();
        if (up) {
            tell(false);
        }
    }

    /** For a listener that is bound late. A change may overtake this, and is then told again. No lock is held, as a listener may wait. */
    public void repeatState(int listener) {
        boolean told;
        do {
            told = up;
            out.listeners().get(listener).linkChanged(told);
        } while (told != up);
    }

    private void announce() {
        port = socket.port();
        listened = listens;
        out.tellPort(port, listens);
    }

    private void goDown(SocketHandler.Ending ending) {
        downlink.wentDown();
        tell(false);
        if (ending == SocketHandler.Ending.REPLACED) {
            out.tellReplaced((int) socket.count(Count.PEERS_REPLACED));
        } else {
            out.linkDown(ending);
        }
    }

    private void tell(boolean isUp) {
        up = isUp;
        out.up(isUp);
        for (int index = 0; index < out.listeners().size(); index++) {
            out.listeners().get(index).linkChanged(isUp);
        }
    }

    private void publishCounts() {
        published = sumOfCounts();
        out.connections((int) socket.count(Count.CONNECTIONS));
        out.framesSent((int) socket.count(Count.MESSAGES_SENT));
        out.framesDropped((int) socket.count(Count.MESSAGES_DROPPED));
        out.bytesSent(socket.count(Count.BYTES_SENT));
        out.bytesReceived(socket.count(Count.BYTES_RECEIVED));
        out.bytesDiscarded(socket.count(Count.BYTES_DISCARDED) + uplink.discarded());
    }

    private long sumOfCounts() {
        return socket.count(Count.CONNECTIONS)
                + socket.count(Count.MESSAGES_SENT)
                + socket.count(Count.MESSAGES_DROPPED)
                + socket.count(Count.BYTES_RECEIVED)
                + socket.count(Count.BYTES_DISCARDED)
                + uplink.discarded();
    }

    private final class Handler implements SocketHandler {
        @Override
        public void connected(SocketSpec.Address peer) {
            downlink.cameUp();
            tell(true);
            out.tellPeer(peer);
        }

        @Override
        public void disconnected(Ending ending) {
            goDown(ending);
        }

        @Override
        public int received(Bytes bytes, boolean overdue) {
            return uplink.offer(bytes, overdue);
        }

        @Override
        public void hasRoomAgain() {
            downlink.hasRoomAgain();
        }

        @Override
        public void eachSecond() {
            if (sumOfCounts() != published) {
                publishCounts();
            }
        }
    }
}
