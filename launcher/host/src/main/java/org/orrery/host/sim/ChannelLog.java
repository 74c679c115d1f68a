package org.orrery.host.sim;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.orrery.control.notation.Csv;
import org.orrery.launch.Operations;
import org.orrery.launch.Reading;

/** Writes the values of chosen channels as CSV. Of those that a channel takes at one instant, it writes the last. */
public final class ChannelLog implements AutoCloseable {
    private final Writer file;
    private final String name;
    private final Operations operations;
    private final long everyNanos;
    private final List<Track> tracks;

    /** The instant of the pending values. */
    private long instant;

    private static final class Track {
        final String channel;

        @Nullable
        Instant stamp;

        /** It is written once the clock has moved on, as the channel may yet be written again at its instant. */
        @Nullable
        Reading pending;

        long notBefore;

        Track(String channel) {
            this.channel = channel;
        }
    }

    private ChannelLog(Writer file, String name, Operations operations, long everyNanos, List<Track> tracks) {
        this.file = file;
        this.name = name;
        this.operations = operations;
        this.everyNanos = everyNanos;
        this.tracks = tracks;
    }

    /** Leaves the file as it is unless every name is good. */
    public static ChannelLog open(
            Optional<Path> path, List<String> typed, Optional<Duration> every, Operations operations)
            throws SimException, IOException {
        Set<String> channels = new LinkedHashSet<>();
        try {
            typed.forEach(name -> channels.addAll(operations.channelNames(name)));
        } catch (IllegalArgumentException e) {
            throw new SimException("--tlm: " + e.getMessage());
        }
        Writer file;
        try {
            file = path.isPresent() ? Files.newBufferedWriter(path.get()) : Writer.nullWriter();
        } catch (NoSuchFileException e) {
            throw new SimException("--csv: the folder of " + e.getFile() + " does not exist.");
        }
        file.write(Csv.HEADING);
        List<Track> tracks = new ArrayList<>();
        channels.forEach(channel -> tracks.add(new Track(channel)));
        return new ChannelLog(
                file,
                path.map(Path::toString).orElse(""),
                operations,
                every.map(Duration::toNanos).orElse(0L),
                tracks);
    }

    void look(long nowNanos) throws IOException {
        if (nowNanos != instant) {
            writePending();
            instant = nowNanos;
        }
        for (Track track : tracks) {
            if (nowNanos >= track.notBefore) {
                latest(track.channel)
                        .filter(reading -> !reading.time().equals(track.stamp))
                        .ifPresent(reading -> track.pending = reading);
            }
        }
    }

    @Override
    public void close() throws IOException {
        try (file) {
            writePending();
            file.flush();
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    private Optional<Reading> latest(String channel) {
        try {
            return operations.latest(channel);
        } catch (IllegalArgumentException | IllegalStateException swappedOutOrRestarting) {
            return Optional.empty();
        }
    }

    private void writePending() throws IOException {
        for (Track track : tracks) {
            Reading reading = track.pending;
            if (reading != null) {
                track.pending = null;
                track.stamp = reading.time();
                track.notBefore = everyNanos == 0 ? 0 : (instant / everyNanos + 1) * everyNanos;
                try {
                    file.write(Csv.of(reading));
                } catch (IOException e) {
                    throw unwritable(e);
                }
            }
        }
    }

    private IOException unwritable(IOException cause) {
        return cause.getCause() instanceof IOException
                ? cause
                : new IOException("Cannot write " + name + ": " + cause.getMessage(), cause);
    }
}
