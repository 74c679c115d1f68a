package org.orrery.runtime.platform;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.orrery.component.TextLog;

/** A log that keeps its lines, and can be made to fail as a full disk would. */
public final class MemoryLog implements TextLog {
    private final List<String> lines = new ArrayList<>();
    private int flushed;
    private boolean failing;

    public List<String> flushed() {
        return List.copyOf(lines.subList(0, flushed));
    }

    public void setFailing(boolean failing) {
        this.failing = failing;
    }

    @Override
    public void append(CharSequence line) {
        check();
        lines.add(line.toString());
    }

    @Override
    public void flush() {
        check();
        flushed = lines.size();
    }

    private void check() {
        if (failing) {
            throw new UncheckedIOException("cannot write the log: no space left", new IOException("no space left"));
        }
    }
}
