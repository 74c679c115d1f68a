package org.orrery.launcher.store;

import java.nio.file.Path;

/** The most that a jar may be, so that a wrong file fills neither the disk nor the heap. */
record Limits(long fileBytes, long unpackedBytes, int entries, long manifestBytes) {
    private static final long MIB = 1 << 20;

    /** A later release may raise these but never lower them, or it would refuse a jar that was confirmed. */
    static final Limits STANDARD = new Limits(256 * MIB, 1024 * MIB, 100_000, 8 * MIB);

    StoreException exceededBy(Path jar, String how) {
        return new StoreException(jar + " is too large: " + how + ". The limits are " + fileBytes / MIB
                + " MiB as a file, " + unpackedBytes / MIB + " MiB unpacked, " + entries + " entries and "
                + manifestBytes / MIB + " MiB of manifest. Keep bulk data outside the bundle.");
    }
}
