package org.orrery.records;

import org.orrery.packed.Packed;
import org.orrery.packed.Time;
import org.orrery.packed.U16;
import org.orrery.packed.U8;

/** {@code Event_Header.T}: an event without its parameters. */
@Packed
public record EventHeader(@Time long time, @U16 int id, @U8 int paramBufferLength) {}
