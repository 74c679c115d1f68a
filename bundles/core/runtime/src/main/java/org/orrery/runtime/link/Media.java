package org.orrery.runtime.link;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The service that opens a real {@link Medium}. */
public interface Media {

    /**
     * Where a node is.
     *
     * @param driver the folder of its driver, if that is not embedded
     * @param sharedMemory for a peer: whether it is reached through that, and not by UDP
     */
    record Station(String name, String host, int port, Optional<String> driver, boolean sharedMemory) {}

    /**
     * The times of the network.
     *
     * @param timeout after which a link gives its peer up. The medium is to wait at least as long
     * @param idle the longest that the medium may ask to be left alone
     */
    record Timing(Duration timeout, Duration idle) {}

    /**
     * Starts to listen. No peer need be there.
     *
     * @param warnings takes a line for each new kind of trouble that does not stop it
     * @throws IOException with the cause and the cure
     */
    Medium open(Station self, List<Station> peers, Timing timing, Consumer<String> warnings) throws IOException;
}
