package org.orrery.testkit;

import java.util.Arrays;
import java.util.List;
import org.orrery.component.Command;
import org.orrery.component.Kind;
import org.orrery.component.Passive;
import org.orrery.packed.Bytes;
import org.orrery.packed.Length;
import org.orrery.packed.MaxLength;
import org.orrery.packed.Packed;
import org.orrery.packed.Span;
import org.orrery.packed.Time;
import org.orrery.packed.U8;

/** Keeps the compound arguments of its command. */
@Passive
final class Planner {
    @Packed
    record Step(@U8 int number, @Time long start, @Span long length) {}

    transient List<Object> got = List.of();

    @Command(kind = Kind.GUARDED)
    void plan(Step step, @Length(2) int[] levels, @MaxLength(4) Bytes key) {
        got = List.of(step, Arrays.toString(levels), Arrays.toString(key.toArray()));
    }
}
