package org.orrery.file;

import org.orrery.packed.Bytes;
import org.osgi.annotation.versioning.ProviderType;

/**
 * An open file that grows at its end. One thread uses it at a time, and nothing allocates unless it fails.
 *
 * <p>A power cut may leave any first part of what was not synced, so give each record a length and a checksum.
 */
@ProviderType
public interface Journal extends AutoCloseable {
    long size();

    /** Hands bytes to the operating system, where they outlive the process. If it fails, none of them is in the file. */
    void append(Bytes bytes) throws FileException;

    /** Returns once all that has been appended would outlive a power cut. */
    void sync() throws FileException;

    /** It does not sync. A second call does nothing. */
    @Override
    void close();
}
