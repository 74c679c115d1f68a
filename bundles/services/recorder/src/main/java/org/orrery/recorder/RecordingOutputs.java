package org.orrery.recorder;

import org.orrery.component.Event;
import org.orrery.component.Severity;
import org.orrery.component.Telemetry;
import org.orrery.file.FileFault;
import org.orrery.file.Folder;
import org.orrery.packed.MaxLength;
import org.orrery.packed.U64;

/** What the recorder says of its files. */
interface RecordingOutputs {
    /** A file is whole, and can be downlinked. */
    @Event(severity = Severity.ACTIVITY_LO, format = "Finished {}")
    void fileFinished(@MaxLength(Folder.MAX_PATH_BYTES) String path);

    /** A finished file could not be moved to files/. It is kept, and moved when the next one is finished. */
    @Event(severity = Severity.WARNING_LO, format = "Finished recordings are held back from files/ ({}): {}")
    void filesHeldBack(FileFault fault, @MaxLength(250) String cause);

    /** The disk is full or failing. This is raised once, and the disk is tried every second. */
    @Event(severity = Severity.WARNING_HI, format = "Recording has stopped until the disk can be written ({}): {}")
    void recordingStopped(FileFault fault, @MaxLength(250) String cause);

    /** The disk can be written again. */
    @Event(severity = Severity.ACTIVITY_HI, format = "Recording has resumed, with {} records lost")
    void recordingResumed(@U64 long records);

    /** The buffer was full. Lost counts every record, whatever the throttle holds back. */
    @Event(
            severity = Severity.WARNING_HI,
            format = "{} records came faster than the disk took them. Raise buffer-bytes",
            throttle = 3,
            throttleSeconds = 60)
    void recordsDropped(@U64 long records);

    /** Both copies of the note of which files are its own were damaged. Earlier files are no longer played or removed. */
    @Event(severity = Severity.WARNING_HI, format = "A new series of recordings has begun, since {}")
    void seriesRestarted(@MaxLength(250) String cause);

    /** Finish_File has failed, so not all that was recorded is in files/. */
    @Event(severity = Severity.WARNING_LO, format = "The recording cannot be finished ({}): {}")
    void finishFailed(FileFault fault, @MaxLength(250) String cause);

    /** False while the disk cannot be written. */
    @Telemetry
    void recording(boolean writing);

    /** How many events and samples have been written since the start. */
    @Telemetry
    void recorded(@U64 long records);

    /** How many found the buffer full, or came while the disk could not be written. */
    @Telemetry(warnAbove = 0)
    void lost(@U64 long records);

    /** The size of its files. One that the ground removes counts until the next is begun. */
    @Telemetry(unit = "B")
    void stored(@U64 long size);
}
