package org.orrery.replay.record;

import java.io.UncheckedIOException;
import org.orrery.component.TextLog;
import org.orrery.packed.Packer;
import org.orrery.replay.tape.Entry;
import org.orrery.replay.tape.Service;

/** Notes the lines that a component writes to a text log. */
final class TappedLog implements TextLog {
    private final TextLog real;
    private final Track track;
    private final Probe probe;

    TappedLog(TextLog real, Track track, String name) {
        this.real = real;
        this.track = track;
        probe = track.probe(Service.LOG.about(name, 0));
    }

    @Override
    public void append(CharSequence line) {
        Packer note = probe.begin();
        if (note != null) {
            probe.called(note.stringCutToFit(line, Entry.MAX_CONTENT - Short.BYTES));
        }
        try {
            real.append(line);
        } catch (UncheckedIOException e) {
            throw marked(e);
        }
    }

    @Override
    public void flush() {
        try {
            real.flush();
        } catch (UncheckedIOException e) {
            throw marked(e);
        }
    }

    private UncheckedIOException marked(UncheckedIOException fault) {
        track.mark("its log could not be written, which a replay cannot repeat");
        return fault;
    }
}
