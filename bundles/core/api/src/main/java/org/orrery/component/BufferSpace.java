package org.orrery.component;

import org.orrery.packed.Bytes;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The bytes of every pooled buffer in the system. A buffer travels as a <em>handle</em>, which names one loan of it: once the
 * buffer is back in its pool that handle is stale, and does not reach the next borrower's bytes.
 *
 * <p>One component at a time holds a buffer. Any thread may call this, and nothing allocates. A method that needs a buffer
 * throws {@link IllegalArgumentException}, having changed nothing, for a handle that is not {@link #isLent lent}.
 */
@ProviderType
public interface BufferSpace {
    /** The handle of no buffer. */
    long NONE = 0;

    /** Whether the handle is that of a loan which has not ended. */
    boolean isLent(long handle);

    /** The bytes that were asked for, however large the bin that they came from. */
    int size(long handle);

    /**
     * Points a window at all of the buffer, without copying. It holds until the buffer is passed on or given back.
     *
     * @return the window
     */
    Bytes read(long handle, Bytes window);

    /** Copies bytes into the buffer. They must fit within its {@link #size}. */
    void write(long handle, int offset, Bytes data);

    /** Cuts the buffer to its first {@code size} bytes. */
    void truncate(long handle, int size);

    /**
     * Puts the buffer straight back in its pool, unless it is there already. This is for the drop handler of a send, since it
     * needs no connector and raises no alarm. Elsewhere, give a buffer back to its manager, which reports mistakes.
     *
     * @return whether this ended the loan
     */
    boolean release(long handle);

    /** How many buffers are lent, from all pools. */
    int outstanding();
}
