package org.orrery.replay.tape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.orrery.component.Admission;
import org.orrery.model.Field;
import org.orrery.model.Names;
import org.orrery.model.Type;
import org.orrery.packed.Packer;

/**
 * What a component can ask of its {@link org.orrery.component.Context}, and of the objects that it gives. A tape holds their
 * names. Arguments and answers are 64-bit integers unless it says otherwise.
 */
public enum Service {
    TIME(false),
    HOST_TIME(false),
    NANO_TIME(false),
    CPU_NANOS(false),
    IS_CONNECTED(false),
    VALUE_AGE(false),
    SET_ALARM(true, "Deadline"),
    CANCEL_ALARM(true),
    DISPATCH(true, "Limit"),
    CLEAR_THROTTLE(true),
    /** What a pre-message hook decides, as an enum. */
    ADMISSION(true),
    /** A line of a text log, as a string. */
    LOG(true),
    HEAP_USED(false),
    HEAP_MAX(false),
    GC_PAUSES(false),
    GC_PAUSE_MILLIS(false),
    IS_RUNNING(false),
    THREAD_CPU_NANOS(false),
    FAULTS(false),
    RESTARTS(false),
    REFUSED_SENDS(false),
    THROTTLED_EVENTS(false),
    PING(true),
    QUEUE_CAPACITY(false),
    QUEUE_USED(false),
    QUEUE_PEAK(false),
    QUEUE_WAITING(false),
    QUEUE_ACCEPTED(false),
    QUEUE_DELIVERED(false),
    QUEUE_REFUSED(false),
    QUEUE_MERGED(false),
    QUEUE_DISCARDED(false),
    BUFFER_IS_LENT(false, "Handle"),
    BUFFER_SIZE(false, "Handle"),
    /** The answer is the bytes. */
    BUFFER_READ(false, "Handle"),
    /** The bytes follow, after a 16-bit length. */
    BUFFER_WRITE(true, "Handle", "Offset"),
    BUFFER_TRUNCATE(true, "Handle", "Size"),
    BUFFER_RELEASE(true, "Handle"),
    BUFFERS_OUTSTANDING(false),
    POOL_LEND(true, "Size"),
    POOL_TAKE_BACK(true, "Handle"),
    POOL_TOTAL(false),
    POOL_LENT(false),
    POOL_PEAK(false);

    private final boolean isOutput;
    private final String numbers;
    private final int arity;

    Service(boolean isOutput, String... numbers) {
        this.isOutput = isOutput;
        this.numbers = String.join(" ", numbers);
        arity = numbers.length;
    }

    /** Whether asking for it has an effect. */
    public boolean isOutput() {
        return isOutput;
    }

    public Site site() {
        return about("", 0);
    }

    public Site about(String subject, int index) {
        return new Site(Site.Kind.SERVICE, name(), index, subject);
    }

    /** Packs as many of the two as it takes. */
    public Packer pack(long first, long second, Packer out) {
        if (arity > 0) {
            out.i64(first);
        }
        return arity > 1 ? out.i64(second) : out;
    }

    public Type.Struct arguments() {
        List<Field> fields = new ArrayList<>();
        Arrays.stream(numbers.split(" ", -1))
                .limit(arity)
                .forEach(name -> fields.add(new Field(name, Type.Int.of(Long.SIZE, true))));
        if (this == BUFFER_WRITE) {
            fields.add(new Field("Data", new Type.Blob(Entry.MAX_CONTENT)));
        } else if (this == LOG) {
            fields.add(new Field("Line", new Type.Text(Entry.MAX_CONTENT)));
        } else if (this == ADMISSION) {
            fields.add(new Field("Admission", choiceOf(Admission.values())));
        }
        return new Type.Struct("", fields);
    }

    /** The type of an enum that is packed as its ordinal. */
    public static Type choiceOf(Enum<?>[] constants) {
        return new Type.Choice(
                "",
                Arrays.stream(constants)
                        .map(constant -> Names.ground(constant.name()))
                        .toList());
    }
}
