package org.orrery.processor.sample;

import org.orrery.component.Command;
import org.orrery.component.Kind;
import org.orrery.component.Passive;
import org.orrery.component.Severity;
import org.orrery.packed.Bytes;
import org.orrery.packed.Length;
import org.orrery.packed.MaxLength;
import org.orrery.packed.Packed;
import org.orrery.packed.Range;
import org.orrery.packed.Span;
import org.orrery.packed.Time;
import org.orrery.packed.U16;
import org.orrery.packed.U32;
import org.orrery.packed.U64;
import org.orrery.packed.U8;

/** A record with a field of every packed type. */
@Packed
public record Everything(
        byte i8,
        short i16,
        int i32,
        long i64,
        @U8 int u8,
        @U16 int u16,
        @U32 int u32Bits,
        @U32 long u32,
        @U64 long u64,
        float f32,
        double f64,
        boolean flag,
        Severity severity,
        @Time long time,
        @Span long span,
        @MaxLength(12) String text,
        @MaxLength(6) Bytes data,
        Ranged ranged,
        @Length(3) @U16 int[] counts,
        @Length(2) Cell[] cells) {

    /** Numbers that cannot take every value. */
    @Packed
    public record Ranged(
            @Range(min = -5, max = 100) byte small,
            @U32 @Range(min = 1, max = 4e9) int large,
            @U64 @Range(min = 7) long open,
            @Range(min = -0.1, max = 0.1) float tenth) {}

    /** An element that has arrays of its own. */
    public record Cell(
            @Length(2) Kind[] kinds,
            @Length(2) @MaxLength(3) String[] tags) {}

    /** Puts the record's type into a descriptor. */
    @Passive
    static final class Taker {
        @Command(kind = Kind.SYNC)
        void take(Everything value) {}
    }
}
