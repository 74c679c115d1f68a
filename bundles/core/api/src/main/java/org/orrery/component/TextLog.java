package org.orrery.component;

import org.osgi.annotation.versioning.ProviderType;

/** Lines of UTF-8 text, written without allocating. Writing may block, so only an active component's thread should. */
@ProviderType
public interface TextLog {
    /**
     * Adds a line, which may wait in a buffer until {@link #flush}.
     *
     * @throws java.io.UncheckedIOException if the file cannot be written; a later call tries again
     */
    void append(CharSequence line);

    /** Hands the buffered lines to the operating system. It fails as {@link #append} does. */
    void flush();
}
