package org.orrery.aeron;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.orrery.runtime.link.Media;
import org.orrery.runtime.link.Medium;
import org.osgi.service.component.annotations.Component;

/** The service of this bundle. No class of Aeron is loaded until a node asks for it. */
@Component
public final class AeronMedia implements Media {

    @Override
    public Medium open(Station self, List<Station> peers, Timing timing, Consumer<String> warnings) throws IOException {
        try {
            return new AeronMedium(self, peers, timing, new Troubles(warnings));
        } catch (LinkageError e) {
            throw new IOException(
                    "Aeron cannot start in this JVM (" + e
                            + "). It needs --add-opens java.base/jdk.internal.misc=ALL-UNNAMED,"
                            + " and that package in org.osgi.framework.bootdelegation",
                    e);
        }
    }
}
