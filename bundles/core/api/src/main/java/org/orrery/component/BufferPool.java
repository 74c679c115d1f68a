package org.orrery.component;

import org.osgi.annotation.versioning.ProviderType;

/**
 * The lender's side of a pool, from {@link Context#reservePool}. Any thread may call it, and nothing allocates. Borrowers
 * reach the bytes through {@link BufferSpace}.
 */
@ProviderType
public interface BufferPool {
    /** The most buffers in one pool. */
    int MAX_BUFFERS = 65_536;

    /** The most bytes in one pool. */
    int MAX_BYTES = 1 << 30;

    /** So many buffers, of so many bytes each. */
    record Bin(int size, int count) {}

    /** What became of a buffer that was handed in. Only {@link #TAKEN} changes anything. */
    enum Return {
        /** It is back in the pool. */
        TAKEN,
        /** It names a buffer of this pool, but not its present loan: it is a second return, or a late one. */
        STALE,
        /** It names no buffer of this pool. */
        FOREIGN
    }

    /**
     * Lends a buffer from the first bin that is large enough and has one free. Its bytes are as the last borrower left them.
     *
     * @return its handle, or {@link BufferSpace#NONE}
     */
    long lend(int size);

    Return takeBack(long handle);

    /** How many buffers it has, lent or not. */
    int total();

    int lent();

    /** The most that have ever been lent at once. */
    int peak();
}
