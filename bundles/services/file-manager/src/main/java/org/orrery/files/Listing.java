package org.orrery.files;

import java.util.List;
import org.orrery.file.FileEntry;

/** Tells what a folder held when it was asked for, slowly enough for a ground link's queue of events. */
final class Listing implements Job {
    static final int ENTRIES_AT_ONCE = 32;
    private static final long PAUSE_NANOS = 100_000_000;

    private final String path;
    private final List<FileEntry> entries;
    private int told;

    Listing(String path, List<FileEntry> entries) {
        this.path = path;
        this.entries = entries;
    }

    @Override
    public long step(FileManager.Outputs out, byte[] scratch) {
        for (int end = Math.min(entries.size(), told + ENTRIES_AT_ONCE); told < end; told++) {
            FileEntry entry = entries.get(told);
            if (entry.isFolder()) {
                out.listedFolder(entry.path());
            } else {
                out.listedFile(entry.path(), entry.size());
            }
        }
        if (told < entries.size()) {
            return PAUSE_NANOS;
        }
        out.listEnded(path, entries.size());
        return DONE;
    }

    @Override
    public String path() {
        return path;
    }
}
