package org.orrery.assembly;

import java.util.List;
import java.util.Optional;

/**
 * One process of a split assembly.
 *
 * @param host as it was written, with the brackets of an IPv6 address
 * @param driver the folder of an external Aeron driver, if the node is not to embed one
 * @param instances all that run on it, in the order of set-up
 */
public record Node(String name, String host, int port, Optional<String> driver, List<String> instances) {

    public String address() {
        return host + ":" + port;
    }
}
