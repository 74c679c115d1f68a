package org.orrery.comms;

import org.orrery.component.Connector;
import org.orrery.model.Buffers;
import org.orrery.packed.Bytes;
import org.orrery.packed.MaxLength;
import org.orrery.packed.Time;
import org.orrery.packed.U16;

/** Takes events and samples of the past, which are for the ground alone. */
@Connector
@FunctionalInterface
public interface PlaybackSink {
    /**
     * Takes one.
     *
     * @param isEvent false for a sample
     * @param time when it first happened
     * @param id in the dictionary of the moment
     */
    void play(boolean isEvent, @Time long time, @U16 int id, @MaxLength(Buffers.MAX) Bytes bytes);
}
