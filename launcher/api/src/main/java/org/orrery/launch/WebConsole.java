package org.orrery.launch;

import java.io.IOException;
import java.net.URI;
import org.osgi.annotation.versioning.ProviderType;

/** The console in the browser. It is an OSGi service while a system with the feature {@code console} runs. */
@ProviderType
public interface WebConsole {

    /**
     * The address of its page, with the token of full access.
     *
     * @throws IOException with the cause and its cure, if it is not being served
     */
    URI link() throws IOException;
}
