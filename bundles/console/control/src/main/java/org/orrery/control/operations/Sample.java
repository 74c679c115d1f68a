package org.orrery.control.operations;

import java.util.Optional;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.Limits;
import org.orrery.model.Type;
import org.orrery.packed.Bytes;
import org.orrery.packed.PackingException;
import org.orrery.value.Values;

/**
 * A value that a channel had.
 *
 * @param time a {@code Sys_Time}
 * @param type the channel's, or bytes if what was written does not fit that
 * @param value held as its type says
 * @param level where it stands, if the channel has limits
 */
public record Sample(long time, Type type, Object value, Optional<Limits.Level> level) {
    public static Sample of(ChannelDefinition channel, long time, Bytes packed) {
        try {
            Object value = Values.decode(channel.type(), packed);
            Optional<Limits.Level> level =
                    value instanceof Number number && !channel.limits().equals(Limits.NONE)
                            ? Optional.of(channel.limits().levelOf(number.doubleValue()))
                            : Optional.empty();
            return new Sample(time, channel.type(), value, level);
        } catch (PackingException misfit) {
            return undecoded(time, packed);
        }
    }

    /** One that has its bytes for a value. */
    public static Sample undecoded(long time, Bytes packed) {
        return new Sample(time, new Type.Blob(packed.length()), packed, Optional.empty());
    }
}
