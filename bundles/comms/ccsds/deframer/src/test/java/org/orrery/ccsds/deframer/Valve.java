package org.orrery.ccsds.deframer;

import org.orrery.component.Command;
import org.orrery.component.Kind;
import org.orrery.component.Passive;
import org.orrery.packed.Bytes;
import org.orrery.packed.MaxLength;

/** Commands for a hunt to know. */
@Passive
public final class Valve {
    static final int CLOSE = 0x1000;
    static final int OPEN = 0x1001;
    static final int LOAD = 0x1002;

    @Command(kind = Kind.SYNC)
    void close() {}

    @Command(kind = Kind.SYNC)
    void open(int turns) {}

    @Command(kind = Kind.SYNC)
    void load(@MaxLength(90) Bytes table) {}
}
