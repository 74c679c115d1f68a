package org.orrery.fprime.deframer;

import org.orrery.component.Command;
import org.orrery.component.Kind;
import org.orrery.component.Passive;
import org.orrery.packed.MaxLength;
import org.orrery.packed.Span;
import org.orrery.packed.U32;

/** Fills a dictionary with commands. */
@Passive
public final class Probe {
    @Command(kind = Kind.SYNC)
    void number(@U32 int number) {}

    @Command(kind = Kind.SYNC)
    void remove(@MaxLength(40) String name, boolean quietly) {}

    @Command(kind = Kind.SYNC)
    void pause(@Span long span) {}
}
