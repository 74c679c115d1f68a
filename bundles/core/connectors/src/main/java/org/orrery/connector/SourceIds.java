package org.orrery.connector;

import org.orrery.component.InstanceView;

/**
 * Keeps a restarted sender of commands from taking an old response for that of a new command. A response names only a source and
 * a command, and a restart forgets which are owed. So the sender marks its source id with its count of restarts, in the top five
 * bits, and the router disregards those. Until the first restart the mark is 0.
 */
public final class SourceIds {
    /** The highest id that a router gives out. */
    public static final int MAX = 0x7FF;

    private static final int MARK_SHIFT = 11;
    private static final int MARKS = 32;

    private SourceIds() {}

    /** The id to send with, for one that the router has given. */
    public static int marked(int given, InstanceView sender) {
        return given | markOf(sender) << MARK_SHIFT;
    }

    /** Whether a response is to a command that was sent before the sender's last restart. */
    public static boolean predatesRestart(int source, InstanceView sender) {
        return source >>> MARK_SHIFT != markOf(sender);
    }

    /** The id as the router gave it. */
    public static int unmarked(int source) {
        return source & MAX;
    }

    private static int markOf(InstanceView sender) {
        return (int) (sender.restarts() % MARKS);
    }
}
