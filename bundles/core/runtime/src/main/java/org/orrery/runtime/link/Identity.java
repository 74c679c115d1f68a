package org.orrery.runtime.link;

import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;

/**
 * What a node says of itself, and the terms on which it keeps its links.
 *
 * @param nodes every node of the assembly. A frame names its sender by its place here
 * @param assemblyHash asked for at each meeting, since a swap may change it
 * @param key 32 bytes, if frames are to be authenticated
 * @param nonces numbers that nobody can foresee
 */
public record Identity(
        String name,
        List<String> nodes,
        LongSupplier assemblyHash,
        LongSupplier dictionaryHash,
        Optional<byte[]> key,
        long timeoutNanos,
        LongSupplier nonces) {
    private static final int BEATS_PER_TIMEOUT = 10;
    private static final long LONGEST_BEAT_NANOS = 500_000_000;

    /** How often it shows each peer that it is there. */
    public long beatNanos() {
        return Math.min(LONGEST_BEAT_NANOS, timeoutNanos / BEATS_PER_TIMEOUT);
    }
}
