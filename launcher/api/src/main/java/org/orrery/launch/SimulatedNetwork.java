package org.orrery.launch;

import java.time.Duration;
import java.util.Set;
import org.osgi.annotation.versioning.ProviderType;

/** The network between the nodes of a simulation. It starts with no delay and no loss. Bad values are {@link IllegalArgumentException}s. */
@ProviderType
public interface SimulatedNetwork {

    /** How long each frame takes, one way. */
    void setDelay(Duration delay);

    /**
     * Loses this share of the packets, from 0 up to but not including 1. Each is sent again, as Aeron would, which costs a round trip
     * and 1 ms and holds up those behind it.
     */
    void setLoss(double share);

    /** Cuts some nodes off from all the others for a while. What is sent meanwhile arrives afterwards. */
    void partition(Set<String> nodes, Duration after, Duration length);

    /** Ends every partition, and calls off those that are to come. */
    void heal();
}
