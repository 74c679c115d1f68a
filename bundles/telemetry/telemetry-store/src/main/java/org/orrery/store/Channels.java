package org.orrery.store;

import org.orrery.model.ChannelDefinition;
import org.orrery.model.Entry;
import org.orrery.model.Section;
import org.orrery.model.Type;

/** The channels of the dictionary, by ascending id. */
final class Channels {
    private final int[] ids;

    /** Of each one's name and layout. A value written under one signature means nothing under another. */
    private final long[] signatures;

    Channels(Section<ChannelDefinition> channels) {
        ids = channels.all().stream().mapToInt(Entry::id).toArray();
        signatures = channels.all().stream().mapToLong(Channels::signatureOf).toArray();
    }

    int size() {
        return ids.length;
    }

    int idAt(int index) {
        return ids[index];
    }

    /**
     * Finds a channel of another dictionary here, whatever its id has become.
     *
     * @param likely where to look first
     * @return its index, or -1
     */
    int find(Channels other, int index, int likely) {
        long signature = other.signatures[index];
        if (likely >= 0 && likely < ids.length && signatures[likely] == signature) {
            return likely;
        }
        for (int own = 0; own < ids.length; own++) {
            if (signatures[own] == signature) {
                return own;
            }
        }
        return -1;
    }

    private static long signatureOf(Entry<ChannelDefinition> channel) {
        return (long) channel.name().hashCode() << Integer.SIZE
                | Integer.toUnsignedLong(layoutOf(channel.definition().type()).hashCode());
    }

    /** Leaves out the descriptions, which may change freely. */
    private static String layoutOf(Type type) {
        if (type instanceof Type.Struct struct) {
            return struct.fields().stream()
                    .map(field -> layoutOf(field.type()))
                    .toList()
                    .toString();
        } else if (type instanceof Type.Array array) {
            return array.length() + layoutOf(array.element());
        }
        return type.toString();
    }
}
