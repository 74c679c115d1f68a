package org.orrery.replay.record;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.orrery.component.InstanceView;
import org.orrery.connector.Incident;
import org.orrery.glue.Glue;
import org.orrery.model.InstanceSpec;
import org.orrery.packed.Bytes;
import org.orrery.replay.tape.Header;
import org.orrery.replay.tape.TapeWriter;
import org.orrery.runtime.Engine;
import org.orrery.runtime.Incidents;
import org.orrery.runtime.Transition;
import org.orrery.runtime.TransitionException;
import org.orrery.runtime.platform.Platform;

/** One tape, and the instances that are recorded on it. Any thread may read it or end it. */
public final class Recording {
    /**
     * An instance to record.
     *
     * @param glue that of the code which it runs now
     * @param jars its component's, and then those that that imports from
     */
    public record Subject(String instance, Glue glue, List<Path> jars) {}

    private final Path file;
    private final TapeWriter tape;
    private final List<Track> tracks = new ArrayList<>();
    private volatile @Nullable String lastWords;

    private Recording(Path file, TapeWriter tape) {
        this.file = file;
        this.tape = tape;
    }

    /**
     * Gives each instance a new component object, as a swap to the same code would, and records that. Nothing else may
     * change the engine meanwhile. If it fails, there is no file.
     *
     * @param limit the most bytes that the file may take
     */
    public static Recording start(Engine engine, Platform platform, List<Subject> subjects, Path file, long limit)
            throws RecordException {
        if (subjects.size() > Header.MAX_TRACKS) {
            throw new RecordException("a recording holds " + Header.MAX_TRACKS + " instances at most");
        }
        Header header = headerOf(engine, platform, subjects);
        FileChannel channel = create(file);
        boolean started = false;
        try {
            Recording recording = new Recording(file, new TapeWriter(channel, header, limit, platform));
            for (Header.Track track : header.tracks()) {
                recording.add(header.specOf(track), platform);
            }
            recording.renew(engine, subjects);
            recording.announce(engine.incidents());
            started = true;
            return recording;
        } catch (IOException e) {
            throw new RecordException(file + " cannot be written: " + reason(e));
        } finally {
            if (!started) {
                discard(channel, file);
            }
        }
    }

    public Path file() {
        return file;
    }

    /** The size of the file so far. */
    public long bytes() {
        return tape.written();
    }

    /** Why it has ended, as a clause. */
    public Optional<String> ending() {
        return tape.ending();
    }

    /** Each instance, and why its track has ended before the tape, if it has. */
    public Map<String, Optional<String>> instances() {
        Map<String, Optional<String>> all = new LinkedHashMap<>();
        tracks.forEach(track -> all.put(track.spec().name(), track.ending()));
        return all;
    }

    /** Goes on until the instances have been torn down, and then gives this reason. */
    public void expectEnd(String reason) {
        lastWords = reason;
    }

    /** Ends it, unless it has ended. Says whether the file was closed in time. */
    public boolean stop(String reason, long timeoutNanos) {
        tape.end(reason);
        return finish(timeoutNanos);
    }

    /** Lets the thread of one that has ended go, and says whether the file was closed in time. */
    public boolean finish(long timeoutNanos) {
        return tape.finish(timeoutNanos);
    }

    private void add(InstanceSpec spec, Platform platform) {
        tracks.add(new Track(tape, tracks.size(), spec, platform, this::trackEnded));
    }

    private void renew(Engine engine, List<Subject> subjects) throws RecordException {
        Optional<String> failure = Optional.empty();
        try (Transition transition = Transition.renewing(engine, instances().keySet())) {
            for (int i = 0; i < subjects.size(); i++) {
                Subject subject = subjects.get(i);
                transition.construct(subject.instance(), TappedHost.around(subject.glue(), tracks.get(i), engine));
            }
            // The tape may be full already, and then there is no cause to pause anything.
            if (!tape.hasEnded()) {
                transition.commit();
            }
        } catch (TransitionException e) {
            failure = Optional.of(String.valueOf(e.getMessage()));
        }
        Optional<String> refusal = tracks.stream()
                .flatMap(track ->
                        track.ending().map(why -> track.spec().name() + " cannot be recorded: " + why).stream())
                .findFirst()
                .or(() -> tape.ending().map(why -> "the recording ended as it began: " + why));
        if (refusal.isPresent() || failure.isPresent()) {
            tape.end("it was not started");
            throw new RecordException(refusal.orElseGet(failure::orElseThrow));
        }
    }

    private void announce(Incidents incidents) {
        String name = String.valueOf(file.getFileName());
        incidents.report(
                Incident.RECORDING_STARTED,
                name,
                "",
                String.join(", ", instances().keySet()),
                0);
        tape.start(reason -> incidents.report(Incident.RECORDING_ENDED, name, "", reason, tape.written()));
    }

    private void trackEnded() {
        if (tracks.stream().allMatch(track -> track.ending().isPresent())) {
            String given = lastWords;
            tape.end(
                    given != null
                            ? given
                            : tracks.stream()
                                    .map(track -> track.spec().name() + ": "
                                            + track.ending().orElseThrow())
                                    .collect(joining("; ", "no instance was left (", ")")));
        }
    }

    private static Header headerOf(Engine engine, Platform platform, List<Subject> subjects) throws RecordException {
        List<Path> paths = subjects.stream()
                .flatMap(subject -> subject.jars().stream())
                .distinct()
                .toList();
        List<Bytes> jars = new ArrayList<>();
        for (Path path : paths) {
            try {
                jars.add(Bytes.of(Files.readAllBytes(path)));
            } catch (IOException e) {
                throw new RecordException(path + " cannot be read: " + reason(e));
            }
        }
        return new Header(
                platform.hostTime(),
                platform.nanoTime(),
                engine.dictionary().buffers(),
                engine.instances().stream().map(InstanceView::spec).toList(),
                subjects.stream()
                        .map(subject -> new Header.Track(
                                subject.instance(),
                                subject.jars().stream().map(paths::indexOf).toList()))
                        .toList(),
                jars);
    }

    /** Only its owner may read it, as settings and state may be secret. */
    private static FileChannel create(Path file) throws RecordException {
        Set<StandardOpenOption> options = Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        try {
            return file.getFileSystem().supportedFileAttributeViews().contains("posix")
                    ? FileChannel.open(
                            file,
                            options,
                            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")))
                    : FileChannel.open(file, options);
        } catch (FileAlreadyExistsException e) {
            throw new RecordException(file + " exists, and a recording replaces nothing. Give another name");
        } catch (NoSuchFileException e) {
            throw new RecordException(file + " cannot be written: its folder does not exist");
        } catch (IOException e) {
            throw new RecordException(file + " cannot be written: " + reason(e));
        }
    }

    private static void discard(FileChannel channel, Path file) {
        try {
            channel.close();
            Files.deleteIfExists(file);
        } catch (IOException stays) {
            // Why the recording was not started is what the user needs to hear.
        }
    }

    private static String reason(IOException cause) {
        if (cause instanceof FileSystemException known) {
            return known instanceof AccessDeniedException
                    ? "permission is denied"
                    : Objects.requireNonNullElse(known.getReason(), "it is not there");
        }
        return String.valueOf(cause.getMessage());
    }
}
