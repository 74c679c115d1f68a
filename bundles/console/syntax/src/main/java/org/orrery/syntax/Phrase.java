package org.orrery.syntax;

import java.nio.file.Path;
import org.orrery.control.wire.Request;

/** A verb for a running system, with the options and arguments that picocli has parsed into its fields. */
public interface Phrase {
    /** The request to put. Paths that were typed start from {@code folder}, which is absolute. */
    Request request(Path folder);
}
