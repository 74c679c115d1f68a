package org.orrery.recorder;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.orrery.component.Context;
import org.orrery.file.FileEntry;
import org.orrery.file.FileException;
import org.orrery.file.FileFault;
import org.orrery.file.Folder;
import org.orrery.file.Journal;
import org.orrery.file.Source;
import org.orrery.recording.BlockWriter;
import org.orrery.recording.RecordingId;
import org.orrery.recording.RecordingReader;
import org.orrery.recording.TimeRange;

/**
 * Where a recorder's files lie: the open one in its own folder, where the ground cannot touch it, and the finished ones in
 * files/. The ground may change those at any time, so it remembers none, and goes by what is in a file as well as its name.
 */
final class Shelves {
    /** A file of the series. */
    record Stored(long number, Folder folder, String path, long size) {}

    private final Folder data;
    private final Folder files;
    private final String instance;
    private final Pattern names;

    Shelves(Context context) {
        data = context.data();
        files = context.files();
        instance = context.self().name();
        names = Pattern.compile(
                "(?:.*/)?" + Pattern.quote(instance) + "-(\\d{6,10})(?:_\\d+)?" + Pattern.quote(RecordingId.SUFFIX));
    }

    Folder data() {
        return data;
    }

    String nameOf(long number) {
        return String.format(Locale.ROOT, "%s-%06d%s", instance, number, RecordingId.SUFFIX);
    }

    /** The files of a series that have some numbers, oldest first. Of two with one number, it is the first by name. */
    List<Stored> list(long series, LongPredicate wanted) throws FileException {
        Map<Long, Stored> found = new TreeMap<>();
        for (Stored file :
                Stream.concat(named(data, "").stream(), published().stream()).toList()) {
            if (wanted.test(file.number)
                    && !found.containsKey(file.number)
                    && identify(file).equals(Optional.of(new RecordingId(series, file.number)))) {
                found.put(file.number, file);
            }
        }
        return List.copyOf(found.values());
    }

    /** The files that have not been moved to files/, oldest first. */
    List<Stored> unpublished() throws FileException {
        return named(data, "");
    }

    /** Moves a file to files/, and gives its path there. An upload that has taken the name is left alone. */
    String publish(Stored file) throws FileException {
        String stem =
                RecordingId.FOLDER + "/" + file.path.substring(0, file.path.length() - RecordingId.SUFFIX.length());
        String path = stem + RecordingId.SUFFIX;
        for (int other = 2; files.find(path).isPresent(); other++) {
            path = stem + "_" + other + RecordingId.SUFFIX;
        }
        // One that a kill or a stop left may not have reached the disk, and its new name will.
        try (Journal journal = data.append(file.path)) {
            journal.sync();
        }
        data.moveTo(file.path, files, path);
        return path;
    }

    /** Whether a file has a dictionary and anything more. One that was cut short as it was begun has not. */
    boolean hasRecords(Stored file) throws FileException {
        try (Source source = file.folder.open(file.path)) {
            RecordingReader reader = new RecordingReader(source::read, source.size());
            reader.next(TimeRange.ALL);
            return reader.hasNext();
        } catch (FileException e) {
            throw e;
        } catch (IOException unreadable) {
            return file.size > BlockWriter.MAX_BYTES;
        }
    }

    private List<Stored> published() throws FileException {
        try {
            return named(files, RecordingId.FOLDER);
        } catch (FileException e) {
            if (e.fault() == FileFault.FAILED) {
                throw e;
            }
            return List.of();
        }
    }

    private List<Stored> named(Folder folder, String path) throws FileException {
        List<Stored> named = new ArrayList<>();
        for (FileEntry entry : folder.list(path)) {
            Matcher name = names.matcher(entry.path());
            if (!entry.isFolder() && name.matches()) {
                named.add(new Stored(Long.parseLong(name.group(1)), folder, entry.path(), entry.size()));
            }
        }
        return named;
    }

    private static Optional<RecordingId> identify(Stored file) {
        try (Source source = file.folder.open(file.path)) {
            return RecordingReader.identify(source::read, source.size());
        } catch (IOException goneOrUnreadable) {
            return Optional.empty();
        }
    }
}
