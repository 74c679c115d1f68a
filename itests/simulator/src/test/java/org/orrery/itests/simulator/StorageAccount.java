package org.orrery.itests.simulator;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.orrery.component.CommandStatus;
import org.orrery.itests.subjects.Clerk;
import org.orrery.packed.Unpacker;
import org.orrery.parameter.ParameterState;
import org.orrery.recording.Part;
import org.orrery.recording.RecordingReader;
import org.orrery.recording.TimeRange;
import org.orrery.runtime.Engine;

/**
 * Rule 8, across boots. A stored thing is whole, and is what was last stored with success or something that was tried since.
 */
final class StorageAccount implements Account {
    private static final String PAGE = "data/clerk/" + Clerk.FILE;
    private static final int NOTED = Blueprint.event("clerk.Noted");
    private static final int NO_PAGE = -1;

    private final FaultyDisk disk;
    private final Logbook logbook;
    private final Set<Integer> pages = new TreeSet<>(Set.of(NO_PAGE));
    private final Set<List<String>> savedParameters = new LinkedHashSet<>();
    private final BitSet noted = new BitSet();
    /** The notes in each recording that was there at the last look, by its bytes. */
    private Map<ByteBuffer, List<Integer>> recordings = Map.of();

    private Engine engine;
    private long changesSeen;

    StorageAccount(FaultyDisk disk, Logbook logbook) {
        this.disk = disk;
        this.logbook = logbook;
    }

    /** Checks what a boot has found, before any command can run. */
    void booted(Engine fresh) {
        engine = fresh;
        List<String> found = parametersInForce();
        if (!savedParameters.isEmpty() && !savedParameters.contains(found)) {
            logbook.violated("parameters restored", "the boot has " + found + ", and not one of " + savedParameters);
        }
        settle(savedParameters, found);
        settle(pages, checkPage());
        checkRecordings();
    }

    @Override
    public boolean watches(Site site) {
        return site.type().equals(Site.COMMAND);
    }

    @Override
    public void running(Site site, Object[] arguments) {
        int number = Orders.numberAt(site, arguments);
        if (site.is("clerk", "Store")) {
            pages.add(number);
        } else if (number > 0) {
            noted.set(number);
        } else if (site.is("parameters", "Save")) {
            savedParameters.add(parametersInForce());
        }
    }

    @Override
    public void returned(Site site, Object[] arguments, Object result) {
        if (result == CommandStatus.SUCCESS && site.is("clerk", "Store")) {
            settle(pages, Orders.numberAt(site, arguments));
            logbook.count(Occurrence.FILE_STORED);
        } else if (result == CommandStatus.SUCCESS && site.is("parameters", "Save")) {
            settle(savedParameters, parametersInForce());
            logbook.count(Occurrence.PARAMETERS_SAVED);
        }
    }

    @Override
    public void checkStep() {
        if (disk.changes() != changesSeen) {
            changesSeen = disk.changes();
            checkPage();
        }
    }

    /** A finished recording is sound up to a last block that was cut short, and has no note twice and none that never was. */
    void checkRecordings() {
        // A power cut within a move leaves a file under both of its names. Readers take such a file once.
        Map<ByteBuffer, List<Integer>> found = new LinkedHashMap<>();
        for (String path : disk.paths()) {
            if (path.startsWith("files/recordings/")) {
                found.computeIfAbsent(
                        ByteBuffer.wrap(disk.read(path).orElseThrow()),
                        file -> Optional.ofNullable(recordings.get(file)).orElseGet(() -> notesIn(path, file.array())));
            }
        }
        recordings = found;
        BitSet recorded = new BitSet();
        for (int number : found.values().stream().flatMap(List::stream).toList()) {
            if (number > 0 && (recorded.get(number) || !noted.get(number))) {
                logbook.violated("recorded once", "the recordings have one too many of note " + number);
            }
            recorded.set(number);
        }
    }

    private List<Integer> notesIn(String path, byte[] file) {
        List<Integer> notes = new ArrayList<>();
        try {
            for (Part part : partsOf(file)) {
                if (part instanceof Part.Damage damage && !damage.isTail()) {
                    logbook.violated("recording sound", path + " has " + damage);
                } else if (part instanceof Part.Item item && item.isEvent() && item.id() == NOTED) {
                    notes.add(new Unpacker().reset(item.bytes()).i32());
                }
            }
            logbook.count(Occurrence.RECORDING_READ);
        } catch (IOException e) {
            logbook.violated("recording sound", path + " " + e.getMessage());
        }
        return notes;
    }

    private int checkPage() {
        Optional<byte[]> file = disk.read(PAGE);
        for (int number : pages) {
            if (number == NO_PAGE ? file.isEmpty() : Arrays.equals(file.orElse(null), Clerk.page(number))) {
                return number;
            }
        }
        logbook.violated(
                "file whole",
                PAGE + file.map(bytes -> " has " + bytes.length + " bytes").orElse(" is missing")
                        + ", and is none of the pages " + pages);
        return NO_PAGE;
    }

    private List<String> parametersInForce() {
        return engine.parameters().all().stream().map(ParameterState::text).toList();
    }

    private static <T> void settle(Set<T> possible, T certain) {
        possible.clear();
        possible.add(certain);
    }

    private static List<Part> partsOf(byte[] file) throws IOException {
        RecordingReader reader = new RecordingReader(
                (position, target, offset, length) -> {
                    int count = (int) Math.min(length, file.length - position);
                    System.arraycopy(file, (int) position, target, offset, count);
                    return count;
                },
                file.length);
        List<Part> parts = new ArrayList<>();
        while (reader.hasNext()) {
            parts.addAll(reader.next(TimeRange.ALL));
        }
        return parts;
    }
}
