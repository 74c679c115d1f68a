package org.orrery.file;

import org.orrery.packed.Bytes;
import org.osgi.annotation.versioning.ProviderType;

/** A file in the making. If it is closed without a commit, or the system stops or is killed first, nothing is left of it. */
@ProviderType
public interface Draft extends Source {
    /** Writes at any place. A gap before it reads as zeros. */
    void write(long position, Bytes bytes) throws FileException;

    /** Syncs it, gives it its path in one step, and closes it. After a power cut the path has the old file or this one. */
    void commit() throws FileException;
}
