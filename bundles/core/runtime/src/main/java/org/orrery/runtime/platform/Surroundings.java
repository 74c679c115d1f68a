package org.orrery.runtime.platform;

import java.io.IOException;
import org.orrery.component.SocketSpec;
import org.orrery.component.TextLog;
import org.orrery.runtime.file.Storage;
import org.orrery.runtime.socket.Conduit;
import org.orrery.runtime.socket.Transport;

/** The files and sockets of a machine, which a simulation may borrow from a real one. */
public interface Surroundings {
    /** See {@link org.orrery.component.Context#log}. */
    TextLog log(String fileName, long maxBytes);

    TextLog console();

    Storage storage();

    /** What carries a socket's bytes. If it is to listen and cannot, nothing is left open. */
    Transport transport(String name, SocketSpec spec, Conduit conduit) throws IOException;
}
