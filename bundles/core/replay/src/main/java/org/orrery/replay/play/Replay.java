package org.orrery.replay.play;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.orrery.replay.tape.Entry;
import org.orrery.replay.tape.Header;
import org.orrery.replay.tape.Part;
import org.orrery.replay.tape.TapeReader;

/**
 * The outcome of running a tape.
 *
 * @param startTime the host's, as a {@code Sys_Time}
 */
public record Replay(long startTime, List<Verdict> verdicts, Part.End end) {
    private static final byte[] TELEMETRY_RECORDING = "OREC".getBytes(StandardCharsets.US_ASCII);

    /**
     * Runs the code on the tape, on this thread.
     *
     * @param candidates jars that stand in for those on the tape, and any new ones that they need
     */
    public static Replay of(Path tape, List<Path> candidates) throws ReplayException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(tape))) {
            in.mark(TELEMETRY_RECORDING.length);
            if (Arrays.equals(in.readNBytes(TELEMETRY_RECORDING.length), TELEMETRY_RECORDING)) {
                throw new ReplayException(tape + " holds the events and telemetry of a Recorder, which orrery export"
                        + " reads. A replay needs a file that orrery record has made");
            }
            in.reset();
            return run(new TapeReader(in), candidates);
        } catch (IOException e) {
            throw new ReplayException(tape + " cannot be replayed: " + reason(e));
        }
    }

    /** Whether all of it could be replayed, up to any cut, and no output differs. */
    public boolean isSame() {
        return !end.isDamage() && verdicts.stream().allMatch(Verdict::isSame);
    }

    static String reason(Exception cause) {
        if (cause instanceof NoSuchFileException) {
            return "there is no such file";
        }
        return cause instanceof AccessDeniedException ? "permission is denied" : String.valueOf(cause.getMessage());
    }

    private static Replay run(TapeReader reader, List<Path> candidates) throws IOException, ReplayException {
        Header header = reader.header();
        Versions versions = new Versions(header, candidates);
        List<Player> players = new ArrayList<>();
        for (Header.Track track : header.tracks()) {
            players.add(new Player(header, track, versions));
        }
        while (true) {
            Part part = reader.next();
            if (part instanceof Part.End end) {
                return new Replay(
                        header.startTime(),
                        players.stream().map(Player::verdict).toList(),
                        end);
            } else if (part instanceof Part.State state) {
                players.get(state.track()).take(state);
            } else if (part instanceof Entry entry) {
                players.get(entry.track()).take(entry);
            }
        }
    }
}
