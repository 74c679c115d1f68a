package org.orrery.replay.tape;

import java.util.Optional;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.packed.Unpacker;

/**
 * A point at which calls enter or leave a component. It goes by names, so it means the same in another version.
 *
 * @param index in an array of connectors. For an event or a channel, 1 if the component gives the time stamp
 * @param subject the instance, output, event or log that it is about, if any
 */
public record Site(Kind kind, String name, int index, String subject) {
    public static final Site CONSTRUCTOR = of(Kind.LIFE_CYCLE, "constructor");
    public static final Site RESUME = of(Kind.LIFE_CYCLE, "resume");
    public static final Site RETIRE = of(Kind.LIFE_CYCLE, "retire");
    public static final Site TEAR_DOWN = of(Kind.LIFE_CYCLE, "tear-down");
    public static final Site ALARM = of(Kind.LIFE_CYCLE, "alarm");
    public static final Site PARAMETER_CHANGE = of(Kind.LIFE_CYCLE, "parameter change");
    public static final Site INVALID_COMMAND = of(Kind.INVALID_COMMAND, "invalid command");

    private static final int MAX_TEXT = 4000;

    /** A tape holds their names. */
    public enum Kind {
        INPUT,
        BEFORE_QUEUE,
        INPUT_DROP,
        OUTPUT_DROP,
        CONNECT,
        COMMAND,
        INVALID_COMMAND,
        LIFE_CYCLE,
        OUTPUT,
        EVENT,
        CHANNEL,
        /** It has the name of a {@link Service}. */
        SERVICE;

        /** Whether the runtime calls the component here. */
        public boolean isHandler() {
            return compareTo(OUTPUT) < 0;
        }
    }

    public static Site of(Kind kind, String name) {
        return of(kind, name, 0);
    }

    public static Site of(Kind kind, String name, int index) {
        return new Site(kind, name, index, "");
    }

    public static Site read(Bytes content) {
        Unpacker in = new Unpacker().reset(content);
        return new Site(Kind.valueOf(in.string(MAX_TEXT)), in.string(MAX_TEXT), in.i32(), in.string(MAX_TEXT));
    }

    public Packer pack(Packer out) {
        return out.string(kind.name(), MAX_TEXT)
                .stringCutToFit(name, MAX_TEXT)
                .i32(index)
                .stringCutToFit(subject, MAX_TEXT);
    }

    public Optional<Service> service() {
        return kind == Kind.SERVICE ? Optional.of(Service.valueOf(name)) : Optional.empty();
    }

    /** Whether what a component passes here is compared in a replay. If not, it only reads. */
    public boolean isOutput() {
        return !kind.isHandler() && service().map(Service::isOutput).orElse(true);
    }
}
