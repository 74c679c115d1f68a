package org.orrery.comms.link;

import org.orrery.comms.Deframer;
import org.orrery.comms.LinkListener;
import org.orrery.component.Outlet;
import org.orrery.component.Outlets;
import org.orrery.component.SocketHandler;

/** What a {@link SocketLink} says. A component's {@code Outputs} extends this, and annotates and describes each method. */
public interface LinkOutputs {
    Outlet<Deframer> deframer();

    Outlets<LinkListener> listeners();

    void listening(int port);

    void linkUp(int port, String host);

    void linkDown(SocketHandler.Ending ending);

    void peerReplaced(int count);

    void deframerBrokeContract(int taken, int offered);

    void port(int port);

    void up(boolean up);

    void connections(int count);

    void framesSent(int count);

    void framesDropped(int count);

    void bytesSent(long count);

    void bytesReceived(long count);

    void bytesDiscarded(long count);
}
