package org.orrery.itests.echo;

import org.orrery.component.Command;
import org.orrery.component.CommandStatus;
import org.orrery.component.Event;
import org.orrery.component.Kind;
import org.orrery.component.Passive;
import org.orrery.component.Severity;
import org.orrery.component.Telemetry;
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

/** Answers each command with a channel and an event that hold its arguments. */
@Passive
public final class Echo {
    /** An enum. */
    public enum Gear {
        PARK,
        DRIVE,
        REVERSE
    }

    /** A record that holds an array of records. */
    @Packed
    public record Route(
            @MaxLength(8) String name, @Length(2) Leg[] legs) {}

    /** A record whose size varies. */
    @Packed
    public record Leg(Gear gear, @MaxLength(4) String via, short metres) {}

    interface Outputs {
        @Telemetry
        void signed(byte i8, short i16, int i32, long i64);

        @Telemetry
        void unsigned(@U8 int u8, @U16 int u16, @U32 long u32, @U64 long u64);

        @Telemetry
        void reals(float f32, double f64);

        @Telemetry
        void choices(boolean flag, Gear gear);

        @Telemetry
        void strings(@MaxLength(24) String text, @MaxLength(8) Bytes data);

        @Telemetry
        void times(@Time long time, @Span long span);

        @Telemetry
        void arrays(@Length(3) @U16 int[] counts, @Length(2) Gear[] gears);

        @Telemetry
        void nested(Route route);

        /** How full the tank is. */
        @Telemetry(unit = "%", warnAbove = 80, criticalAbove = 90, criticalBelow = 5)
        void level(float percent);

        /** It has the name of a channel, which a ground system must keep apart from it. */
        @Event(name = "Signed", severity = Severity.DIAGNOSTIC, format = "Signed {} {x} {} {}")
        void gotSigned(byte i8, short i16, int i32, long i64);

        @Event(severity = Severity.ACTIVITY_LO, format = "Unsigned {} {x} {} {}")
        void gotUnsigned(@U8 int u8, @U16 int u16, @U32 long u32, @U64 long u64);

        @Event(severity = Severity.ACTIVITY_HI, format = "Reals {} {.3f}")
        void gotReals(float f32, double f64);

        @Event(severity = Severity.COMMAND, format = "Choices {} {}")
        void gotChoices(boolean flag, Gear gear);

        @Event(severity = Severity.WARNING_LO, format = "Strings \"{}\" <&> \\ {{{}}} °")
        void gotStrings(@MaxLength(24) String text, @MaxLength(8) Bytes data);

        @Event(severity = Severity.WARNING_HI, format = "Times {} {}")
        void gotTimes(@Time long time, @Span long span);

        @Event(severity = Severity.FATAL, format = "Arrays {x} {}")
        void gotArrays(@Length(3) @U16 int[] counts, @Length(2) Gear[] gears);

        @Event(severity = Severity.ACTIVITY_HI, format = "Nested {}")
        void gotNested(Route route);

        @Event(severity = Severity.WARNING_LO, format = "Refusing")
        void refusing();
    }

    private final Outputs out;

    Echo(Outputs out) {
        this.out = out;
    }

    @Command(kind = Kind.GUARDED)
    void signed(byte i8, short i16, int i32, long i64) {
        out.signed(i8, i16, i32, i64);
        out.gotSigned(i8, i16, i32, i64);
    }

    @Command(kind = Kind.GUARDED)
    void unsigned(@U8 int u8, @U16 int u16, @U32 long u32, @U64 long u64) {
        out.unsigned(u8, u16, u32, u64);
        out.gotUnsigned(u8, u16, u32, u64);
    }

    @Command(kind = Kind.GUARDED)
    void reals(float f32, double f64) {
        out.reals(f32, f64);
        out.gotReals(f32, f64);
    }

    @Command(kind = Kind.GUARDED)
    void choices(boolean flag, Gear gear) {
        out.choices(flag, gear);
        out.gotChoices(flag, gear);
    }

    @Command(kind = Kind.GUARDED)
    void strings(@MaxLength(24) String text, @MaxLength(8) Bytes data) {
        out.strings(text, data);
        out.gotStrings(text, data);
    }

    @Command(kind = Kind.GUARDED)
    void times(@Time long time, @Span long span) {
        out.times(time, span);
        out.gotTimes(time, span);
    }

    @Command(kind = Kind.GUARDED)
    void arrays(@Length(3) @U16 int[] counts, @Length(2) Gear[] gears) {
        out.arrays(counts, gears);
        out.gotArrays(counts, gears);
    }

    @Command(kind = Kind.GUARDED)
    void nested(Route route) {
        out.nested(route);
        out.gotNested(route);
    }

    @Command(kind = Kind.GUARDED)
    void level(@Range(min = 0, max = 100) float percent) {
        out.level(percent);
    }

    /** Succeeds or fails, as it is told. */
    @Command(kind = Kind.GUARDED)
    CommandStatus attempt(boolean succeed) {
        if (succeed) {
            return CommandStatus.SUCCESS;
        }
        out.refusing();
        return CommandStatus.FAILURE;
    }
}
