package org.orrery.sequencer;

import static org.orrery.component.Severity.ACTIVITY_HI;
import static org.orrery.component.Severity.ACTIVITY_LO;
import static org.orrery.component.Severity.WARNING_HI;
import static org.orrery.component.Severity.WARNING_LO;
import static org.orrery.file.Folder.MAX_PATH_BYTES;

import org.orrery.component.CommandStatus;
import org.orrery.component.Event;
import org.orrery.component.Telemetry;
import org.orrery.packed.MaxLength;
import org.orrery.packed.U16;
import org.orrery.packed.U32;
import org.orrery.packed.U8;

/** The sequencer's events and channels. A sequence that starts ends with exactly one of completed, failed and cancelled. */
interface Reports {

    /** What a path and a line leave of an event. */
    int SENTENCE = 149;

    /** A sequence has passed its check, and has a slot. */
    @Event(severity = ACTIVITY_HI, format = "Started {} in slot {}")
    void sequenceStarted(@MaxLength(MAX_PATH_BYTES) String path, @U8 int slot);

    /** A sequence has run to its end. */
    @Event(severity = ACTIVITY_HI, format = "Completed {}")
    void sequenceCompleted(@MaxLength(MAX_PATH_BYTES) String path);

    /** A sequence could not go on. */
    @Event(severity = WARNING_HI, format = "{} failed at line {}: {}")
    void sequenceFailed(@MaxLength(MAX_PATH_BYTES) String path, @U16 int line, @MaxLength(SENTENCE) String reason);

    /** A sequence was ended from outside. */
    @Event(severity = WARNING_LO, format = "Cancelled {} at line {}: {}")
    void sequenceCancelled(@MaxLength(MAX_PATH_BYTES) String path, @U16 int line, @MaxLength(SENTENCE) String reason);

    /** A command about a sequence has failed, and nothing has changed. */
    @Event(severity = WARNING_HI, format = "Refused {}: {}")
    void sequenceRefused(@MaxLength(MAX_PATH_BYTES) String path, @MaxLength(SENTENCE) String reason);

    /** A line did not pass the check. Line 0 is the file as a whole. */
    @Event(severity = WARNING_LO, format = "{}:{}: {}")
    void badLine(@MaxLength(60) String file, @U16 int line, @MaxLength(189) String problem);

    /** Validate has found nothing wrong. */
    @Event(severity = ACTIVITY_HI, format = "No errors in {}, with commands on {} lines")
    void sequenceValid(@MaxLength(MAX_PATH_BYTES) String path, @U16 int commands);

    /** A sequence was loaded or paused, or has made its one step. */
    @Event(severity = ACTIVITY_HI, format = "Paused {} at line {}")
    void sequencePaused(@MaxLength(MAX_PATH_BYTES) String path, @U16 int line);

    /** A sequence that was paused goes on. */
    @Event(severity = ACTIVITY_HI, format = "Resumed {} at line {}")
    void sequenceResumed(@MaxLength(MAX_PATH_BYTES) String path, @U16 int line);

    /** Run has named a safing sequence that is running. It goes on from where it is. */
    @Event(severity = ACTIVITY_HI, format = "{} is running already, at line {}")
    void safingUnderWay(@MaxLength(MAX_PATH_BYTES) String path, @U16 int line);

    /** A command after try did not succeed, and its sequence goes on. */
    @Event(severity = WARNING_LO, format = "{} goes on after line {}: {}", throttle = 100, throttleSeconds = 10)
    void failureIgnored(@MaxLength(MAX_PATH_BYTES) String path, @U16 int line, @MaxLength(SENTENCE) String reason);

    /** A response came after its time limit, or after its sequence was cancelled. */
    @Event(
            severity = WARNING_LO,
            format = "Ignored a late response to command {x}: {}",
            throttle = 10,
            throttleSeconds = 10)
    void lateResponse(@U16 int id, CommandStatus status);

    /** One sequence in the answer to List. */
    @Event(severity = ACTIVITY_LO, format = "Slot {} is {}: {} at {}:{}")
    void sequenceListed(
            @U8 int slot,
            Activity activity,
            @MaxLength(MAX_PATH_BYTES) String path,
            @MaxLength(MAX_PATH_BYTES) String file,
            @U16 int line);

    /** How many slots are in use, by paused sequences too. */
    @Telemetry
    void running(@U8 int count);

    /** How many sequences have run to their end. */
    @Telemetry
    void completed(@U32 int count);

    /** How many sequences have started and could not go on. */
    @Telemetry
    void failed(@U32 int count);

    /** How many sequences were ended from outside. */
    @Telemetry
    void cancelled(@U32 int count);

    /** How many responses were ignored. */
    @Telemetry
    void lateResponses(@U32 int count);

    /** The sequence in slot 1. */
    @Telemetry(name = "Slot_1", as = SlotStatus.class)
    void slot1(Activity activity, String sequence, int line, int calledLine);

    /** The sequence in slot 2. */
    @Telemetry(name = "Slot_2", as = SlotStatus.class)
    void slot2(Activity activity, String sequence, int line, int calledLine);

    /** The sequence in slot 3. */
    @Telemetry(name = "Slot_3", as = SlotStatus.class)
    void slot3(Activity activity, String sequence, int line, int calledLine);

    /** The sequence in slot 4. */
    @Telemetry(name = "Slot_4", as = SlotStatus.class)
    void slot4(Activity activity, String sequence, int line, int calledLine);

    /** The sequence in slot 5. */
    @Telemetry(name = "Slot_5", as = SlotStatus.class)
    void slot5(Activity activity, String sequence, int line, int calledLine);

    /** The sequence in slot 6. */
    @Telemetry(name = "Slot_6", as = SlotStatus.class)
    void slot6(Activity activity, String sequence, int line, int calledLine);

    /** The sequence in slot 7. */
    @Telemetry(name = "Slot_7", as = SlotStatus.class)
    void slot7(Activity activity, String sequence, int line, int calledLine);

    /** The sequence in slot 8. */
    @Telemetry(name = "Slot_8", as = SlotStatus.class)
    void slot8(Activity activity, String sequence, int line, int calledLine);
}
