package org.orrery.runtime.link;

import java.security.DigestException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;

/**
 * Authenticates frames with HMAC-SHA-256, cut to 128 bits. It is built on the bare digest, as RFC 2104 has it, because the JDK's {@code
 * Mac} allocates for each tag. One thread uses it at a time.
 */
final class Seal {
    static final int TAG_BYTES = 16;

    private static final int BLOCK_BYTES = 64;
    private static final int DIGEST_BYTES = 32;

    private final MessageDigest sha256;
    private final byte[] innerPad = new byte[BLOCK_BYTES];
    private final byte[] outerPad = new byte[BLOCK_BYTES];
    private final byte[] digest = new byte[DIGEST_BYTES];

    /** The key has 64 bytes at most. */
    Seal(byte[] key) {
        byte[] block = Arrays.copyOf(key, BLOCK_BYTES);
        for (int i = 0; i < BLOCK_BYTES; i++) {
            innerPad[i] = (byte) (block[i] ^ 0x36);
            outerPad[i] = (byte) (block[i] ^ 0x5C);
        }
        try {
            sha256 = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }

    /** Marks a frame as sealed and appends its tag. It gives the new length. */
    int close(byte[] frame, int length) {
        frame[Frames.KIND_AT] |= (byte) Frames.SEALED;
        compute(frame, length);
        System.arraycopy(digest, 0, frame, length, TAG_BYTES);
        return length + TAG_BYTES;
    }

    /** Takes the same time wherever a tag is wrong. */
    boolean verifies(byte[] frame, int length) {
        int tagAt = length - TAG_BYTES;
        if (tagAt < Frames.HEADER_BYTES) {
            return false;
        }
        compute(frame, tagAt);
        int difference = 0;
        for (int i = 0; i < TAG_BYTES; i++) {
            difference |= digest[i] ^ frame[tagAt + i];
        }
        return difference == 0;
    }

    private void compute(byte[] frame, int length) {
        try {
            sha256.update(innerPad);
            sha256.update(frame, 0, length);
            sha256.digest(digest, 0, DIGEST_BYTES);
            sha256.update(outerPad);
            sha256.update(digest);
            sha256.digest(digest, 0, DIGEST_BYTES);
        } catch (DigestException e) {
            throw new IllegalStateException("a SHA-256 digest has " + DIGEST_BYTES + " bytes", e);
        }
    }
}
