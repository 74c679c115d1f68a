package org.orrery.host.export;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.orrery.control.notation.Text;
import org.orrery.recording.Part;
import org.orrery.recording.RecordingException;
import org.orrery.recording.RecordingId;
import org.orrery.recording.RecordingReader;
import org.orrery.replay.tape.Format;

/** Prints recordings in the order in which they were made, a block at a time. What cannot be read is reported and passed over. */
public final class Export {
    private final Selection selection;
    private final Notation notation;
    private final PrintStream err;
    private boolean whole = true;

    /** The output has failed, so it is of no use to go on with another file. */
    private static final class OutputFailed extends IOException {
        private static final long serialVersionUID = 1L;

        OutputFailed() {
            super("Standard output did not take all of the export.");
        }
    }

    private record Found(Recording recording, long size) {}

    public Export(Selection selection, Notation notation, PrintStream err) {
        this.selection = selection;
        this.notation = notation;
        this.err = err;
    }

    /**
     * Prints what is selected.
     *
     * @return false if something was damaged. A last block that was cut short does not count, as any kill may leave one
     * @throws IOException if there is nothing to read, a name is unknown, or the output fails
     */
    public boolean print(List<Path> paths, boolean withMark, PrintStream out) throws IOException {
        List<Recording> recordings = inOrder(paths);
        checkNames(recordings);
        send((withMark ? "\uFEFF" : "") + notation.heading(), out);
        for (Recording recording : recordings) {
            try {
                if (recording
                        .open((content, size) -> print(recording, new RecordingReader(content, size), out))
                        .isEmpty()) {
                    err.println(recording.path() + " was removed before it could be read.");
                }
            } catch (OutputFailed e) {
                throw e;
            } catch (IOException e) {
                report(recording, e);
            }
        }
        return whole;
    }

    /** Of two copies of one recording, it keeps the longer. */
    private List<Recording> inOrder(List<Path> paths) throws IOException {
        Map<RecordingId, Found> byId = new TreeMap<>();
        for (Path path : paths) {
            for (Recording recording : Finder.find(path)) {
                try {
                    recording.open((content, size) -> {
                        RecordingReader.identify(content, size)
                                .ifPresentOrElse(
                                        id -> byId.merge(
                                                id,
                                                new Found(recording, size),
                                                (one, other) -> other.size > one.size ? other : one),
                                        () -> passOver(recording));
                        return size;
                    });
                } catch (IOException e) {
                    report(recording, e);
                }
            }
        }
        if (byId.isEmpty()) {
            throw new IOException("There is no recording to export.");
        }
        return byId.values().stream().map(Found::recording).toList();
    }

    private void checkNames(List<Recording> recordings) throws IOException {
        Set<String> known = new TreeSet<>();
        for (Recording recording : recordings) {
            if (selection.complaints(known).isEmpty()) {
                return;
            }
            try {
                recording
                        .open(RecordingReader::new)
                        .ifPresent(
                                reader -> selection.namesIn(reader.dictionary()).forEach(known::add));
            } catch (IOException reportedWhenItsTurnComes) {
                // The other files may have the name.
            }
        }
        List<String> complaints = selection.complaints(known);
        if (!complaints.isEmpty() && !known.isEmpty()) {
            throw new IOException(String.join("\n", complaints));
        }
    }

    /** Gives the number of bytes that it has read. */
    private long print(Recording recording, RecordingReader reader, PrintStream out) throws IOException {
        Decoder decoder = new Decoder(reader.dictionary(), selection, notation);
        while (reader.hasNext()) {
            StringBuilder lines = new StringBuilder();
            for (Part part : reader.next(selection.range())) {
                if (part instanceof Part.Item item) {
                    lines.append(decoder.linesOf(item));
                } else if (part instanceof Part.Loss loss) {
                    err.println(recording.path() + ": the recorder lost " + loss.count() + " records from "
                            + Text.time(loss.times().from()) + " to "
                            + Text.time(loss.times().to()) + ".");
                } else if (part instanceof Part.Damage damage) {
                    report(recording, damage);
                }
            }
            send(lines.toString(), out);
        }
        return reader.position();
    }

    private void passOver(Recording stranger) {
        if (!stranger.isLive()) {
            err.println(stranger.path()
                    + (Format.isTape(stranger.path())
                            ? " was made by orrery record, and is for orrery replay. An export needs a Recorder's .rec file."
                            : " is not a recording."));
            whole &= !stranger.wasNamed();
        }
    }

    private void report(Recording recording, Part.Damage damage) {
        if (!damage.isTail()) {
            whole = false;
            err.println(recording.path() + ": " + damage.length() + " bytes at " + damage.position()
                    + " are damaged, and were left out.");
        } else if (!recording.isLive()) {
            err.println(recording.path() + ": the last block, at byte " + damage.position()
                    + ", is cut short, and was left out.");
        }
    }

    private void report(Recording recording, IOException cause) {
        if (cause instanceof RecordingException && recording.isLive()) {
            // Its dictionary is being written just now.
            return;
        }
        whole = false;
        String reason = cause instanceof AccessDeniedException ? "permission is denied" : cause.getMessage();
        err.println(
                recording.path() + (cause instanceof RecordingException ? " " : " cannot be read: ") + reason + ".");
    }

    private static void send(String text, PrintStream out) throws OutputFailed {
        out.writeBytes(text.getBytes(StandardCharsets.UTF_8));
        if (out.checkError()) {
            throw new OutputFailed();
        }
    }
}
