package org.orrery.recorder;

import org.orrery.comms.Backlog;
import org.orrery.comms.PlaybackSink;
import org.orrery.component.Event;
import org.orrery.component.Output;
import org.orrery.component.Severity;
import org.orrery.component.Telemetry;
import org.orrery.packed.MaxLength;
import org.orrery.packed.Time;
import org.orrery.packed.U32;
import org.orrery.packed.U64;

/** Where a playback goes, and what the recorder says of it. */
interface PlaybackOutputs {
    /** The events and samples that are played back, under today's ids. */
    @Output(optional = true)
    PlaybackSink playback();

    /** How much waits for the ground. A playback goes on only while nothing does. */
    @Output(optional = true)
    Backlog backlog();

    /** What follows with a time in this range is played back, and not live. */
    @Event(severity = Severity.ACTIVITY_HI, format = "Playing back from {} to {}")
    void playbackStarted(@Time long from, @Time long to);

    /** The playback goes on by itself when a ground connects. */
    @Event(severity = Severity.ACTIVITY_HI, format = "Playback waits for a ground", throttle = 3, throttleSeconds = 60)
    void playbackWaiting();

    /** A record is skipped if its event or channel has gone, or has another layout or unit now. An export still has it. */
    @Event(
            severity = Severity.ACTIVITY_HI,
            format = "Playback {}: {} records played, {} skipped for a changed dictionary, {} places unreadable")
    void playbackEnded(Playback.Ending ending, @U64 long played, @U64 long skipped, @U32 int unreadable);

    /** A block is damaged, or a file has gone. The playback goes on after it. */
    @Event(
            severity = Severity.WARNING_LO,
            format = "Playback passed over some of recording {}: {}",
            throttle = 5,
            throttleSeconds = 60)
    void playbackUnreadable(@U32 long number, @MaxLength(200) String cause);

    /** Play was refused. */
    @Event(severity = Severity.WARNING_LO, format = "Cannot play back: {}")
    void playbackRefused(@MaxLength(200) String cause);

    /** How many records the present or last playback has sent. */
    @Telemetry
    void played(@U64 long records);
}
