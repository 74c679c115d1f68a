package org.orrery.files;

import java.util.ArrayDeque;
import org.orrery.component.Active;
import org.orrery.component.Command;
import org.orrery.component.CommandStatus;
import org.orrery.component.Context;
import org.orrery.component.Event;
import org.orrery.component.Kind;
import org.orrery.component.OnAlarm;
import org.orrery.component.SetUp;
import org.orrery.component.Severity;
import org.orrery.component.TearDown;
import org.orrery.component.Telemetry;
import org.orrery.file.FileException;
import org.orrery.file.FileFault;
import org.orrery.file.Folder;
import org.orrery.packed.MaxLength;
import org.orrery.packed.U32;
import org.orrery.packed.U64;

/** Lists, moves, removes and checks the files of the state directory's files/. Every path starts there, and cannot leave it. */
@Active
public final class FileManager {
    static final int MAX_JOBS = 8;
    static final int READ_BYTES = 256 * 1024;

    private static final long LOOK_NANOS = 10_000_000_000L;

    interface Outputs {
        /** A file in the folder that is being listed. */
        @Event(severity = Severity.ACTIVITY_HI, format = "{}: {} bytes")
        void listedFile(@MaxLength(Folder.MAX_PATH_BYTES) String path, @U64 long size);

        /** A folder in the folder that is being listed. */
        @Event(severity = Severity.ACTIVITY_HI, format = "{}: a folder")
        void listedFolder(@MaxLength(Folder.MAX_PATH_BYTES) String path);

        /** All of a folder has been listed. */
        @Event(severity = Severity.ACTIVITY_HI, format = "Entries in {}: {}")
        void listEnded(@MaxLength(Folder.MAX_PATH_BYTES) String path, @U32 int entries);

        /** A file's size, and the modular checksum that F Prime and CFDP send with a file. */
        @Event(severity = Severity.ACTIVITY_HI, format = "{}: {} bytes, checksum {x}")
        void fileChecksum(@MaxLength(Folder.MAX_PATH_BYTES) String path, @U64 long size, @U32 int checksum);

        /** A file has another path. */
        @Event(severity = Severity.ACTIVITY_HI, format = "Moved {} to {}")
        void moved(@MaxLength(Folder.MAX_PATH_BYTES) String from, @MaxLength(Folder.MAX_PATH_BYTES) String to);

        /** A file or an empty folder has gone. */
        @Event(severity = Severity.ACTIVITY_HI, format = "Removed {}")
        void removed(@MaxLength(Folder.MAX_PATH_BYTES) String path);

        /** A command was refused, or could not be finished. */
        @Event(severity = Severity.WARNING_HI, format = "{}: {}")
        void failed(FileFault fault, @MaxLength(250) String reason);

        /** The room that is left on the disk. It is read every 10 s and after a move or removal, and written if it has changed. */
        @Telemetry(unit = "B")
        void freeBytes(@U64 long bytes);
    }

    private final Outputs out;
    private final Context context;
    private final transient byte[] scratch = new byte[READ_BYTES];

    /** The first is under way. */
    private final ArrayDeque<Job> jobs = new ArrayDeque<>();

    private long freeBytes = -1;
    private long lookAtNanos;

    FileManager(Outputs out, Context context) {
        this.out = out;
        this.context = context;
    }

    @SetUp
    void setUp() {
        lookAtDisk();
        context.setAlarm(lookAtNanos);
    }

    /**
     * Raises an event for each file and folder that is directly in a folder, and then List_Ended.
     *
     * @param folder its path, or a slash for files/ itself
     */
    @Command(kind = Kind.ASYNC)
    CommandStatus list(@MaxLength(Folder.MAX_PATH_BYTES) String folder) {
        String bare = folder.endsWith("/") ? folder.substring(0, folder.length() - 1) : folder;
        String path = bare.equals(".") ? "" : bare;
        try {
            requireRoom();
            return begin(
                    new Listing(path.isEmpty() ? "/" : path, context.files().list(path)));
        } catch (FileException e) {
            return refuse(e);
        }
    }

    /**
     * Gives a file another path in one step, and replaces any file that had it.
     *
     * @param from the file's path
     * @param to its new path, with its name. Folders are made as needed
     */
    @Command(kind = Kind.ASYNC)
    CommandStatus move(@MaxLength(Folder.MAX_PATH_BYTES) String from, @MaxLength(Folder.MAX_PATH_BYTES) String to) {
        try {
            context.files().move(from, to);
        } catch (FileException e) {
            return refuse(e);
        }
        out.moved(from, to);
        lookAtDisk();
        return CommandStatus.SUCCESS;
    }

    /**
     * Removes a file, or a folder that is empty.
     *
     * @param path its path
     */
    @Command(kind = Kind.ASYNC)
    CommandStatus remove(@MaxLength(Folder.MAX_PATH_BYTES) String path) {
        try {
            context.files().remove(path);
        } catch (FileException e) {
            return refuse(e);
        }
        out.removed(path);
        lookAtDisk();
        return CommandStatus.SUCCESS;
    }

    /**
     * Raises File_Checksum, with a file's size and checksum. For a long file that comes after the response.
     *
     * @param path the file's path
     */
    @Command(kind = Kind.ASYNC)
    CommandStatus checksum(@MaxLength(Folder.MAX_PATH_BYTES) String path) {
        try {
            requireRoom();
            return begin(new Summing(path, context.files().open(path)));
        } catch (FileException e) {
            return refuse(e);
        }
    }

    @OnAlarm
    void ring() {
        if (context.nanoTime() - lookAtNanos >= 0) {
            lookAtDisk();
        }
        if (jobs.isEmpty()) {
            context.setAlarm(lookAtNanos);
        } else {
            step();
        }
    }

    @TearDown
    void tearDown() {
        for (Job job : jobs) {
            out.failed(FileFault.FAILED, "the file manager was stopped before it had done with " + job.path());
        }
    }

    private void requireRoom() throws FileException {
        if (jobs.size() == MAX_JOBS) {
            throw new FileException(
                    FileFault.TOO_MANY, MAX_JOBS + " listings and checksums are waiting. Ask again when one has ended");
        }
    }

    private CommandStatus begin(Job job) {
        jobs.add(job);
        return jobs.size() == 1 ? step() : CommandStatus.SUCCESS;
    }

    private CommandStatus step() {
        CommandStatus status = CommandStatus.SUCCESS;
        long pauseNanos = Job.DONE;
        try {
            pauseNanos = jobs.element().step(out, scratch);
        } catch (FileException e) {
            status = refuse(e);
        }
        if (pauseNanos == Job.DONE) {
            jobs.remove().close();
        }
        context.setAlarm(jobs.isEmpty() ? lookAtNanos : context.nanoTime() + Math.max(0, pauseNanos));
        return status;
    }

    private CommandStatus refuse(FileException e) {
        out.failed(e.fault(), e.getMessage());
        return CommandStatus.FAILURE;
    }

    private void lookAtDisk() {
        lookAtNanos = context.nanoTime() + LOOK_NANOS;
        long free = context.files().freeBytes();
        if (free != freeBytes) {
            freeBytes = free;
            out.freeBytes(free);
        }
    }
}
