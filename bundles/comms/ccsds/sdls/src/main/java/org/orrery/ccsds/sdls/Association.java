package org.orrery.ccsds.sdls;

import java.util.Arrays;
import java.util.Collection;
import java.util.Optional;
import javax.crypto.SecretKey;
import javax.crypto.spec.SecretKeySpec;
import org.orrery.file.FileException;
import org.orrery.file.Folder;

/** A security association: one SPI with its key and its counter. A swap carries it. */
final class Association {
    /** As the next number, it is above that of any frame. */
    static final long RETIRED = Long.MAX_VALUE;

    private static final long UNKNOWN = -1;
    private static final int KEY_BYTES = 32;
    private static final byte[] NO_KEY = {};

    private final int spi;
    private String file = "";
    private byte[] key = NO_KEY;
    private long next = UNKNOWN;

    Association(int spi) {
        this.spi = spi;
    }

    int spi() {
        return spi;
    }

    boolean hasKey() {
        return key.length > 0;
    }

    boolean hasKeyFrom(String path) {
        return hasKey() && file.equals(path);
    }

    SecretKey key() {
        return new SecretKeySpec(key, "AES");
    }

    void forgetKey() {
        key = NO_KEY;
    }

    /** Reads the key, or says why not. Nothing of the file's content is in the answer. */
    Optional<KeyFault> loadKey(Folder folder, String path, Collection<Association> others) {
        byte[] content;
        try {
            content = folder.read(path, KEY_BYTES);
        } catch (FileException e) {
            return Optional.of(
                    switch (e.fault()) {
                        case NOT_FOUND -> KeyFault.MISSING;
                        case BAD_PATH -> KeyFault.OUTSIDE_THE_FOLDER;
                        case TOO_LARGE -> KeyFault.NOT_32_BYTES;
                        default -> KeyFault.UNREADABLE;
                    });
        }
        if (content.length != KEY_BYTES) {
            return Optional.of(KeyFault.NOT_32_BYTES);
        } else if (Arrays.equals(content, new byte[KEY_BYTES])) {
            return Optional.of(KeyFault.ALL_ZEROS);
        } else if (others.stream().anyMatch(other -> Arrays.equals(content, other.key))) {
            return Optional.of(KeyFault.ANOTHER_SPIS_KEY);
        }
        key = content;
        file = path;
        return Optional.empty();
    }

    boolean hasCounter() {
        return next != UNKNOWN;
    }

    /** The lowest number that a frame may have. It is negative without a counter. */
    long next() {
        return next;
    }

    void setNext(long number) {
        next = number;
    }

    boolean isRetired() {
        return next == RETIRED;
    }

    boolean isUsable() {
        return hasKey() && hasCounter() && !isRetired();
    }
}
