package org.orrery.file;

import org.osgi.annotation.versioning.ProviderType;

/** An open file, to read. One thread uses it at a time, and nothing allocates unless it fails. */
@ProviderType
public interface Source extends AutoCloseable {
    long size() throws FileException;

    /**
     * Copies bytes from a place in the file.
     *
     * @return how many, which is less than {@code length} only at the end of the file
     */
    int read(long position, byte[] target, int offset, int length) throws FileException;

    /** A second call does nothing. Any other method then fails. */
    @Override
    void close();
}
