package org.orrery.launch;

import java.net.URI;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** The console in the browser. It is an OSGi service while a system with the feature {@code console} runs. */
@ProviderType
public interface WebConsole {

    /** The address of its page, with the token of full access. While there is none, an event has said why. */
    Optional<URI> link();
}
