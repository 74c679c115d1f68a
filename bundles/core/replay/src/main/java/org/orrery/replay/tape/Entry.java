package org.orrery.replay.tape;

import org.orrery.packed.Bytes;

/**
 * One thing that crossed an instance's boundary.
 *
 * @param track the instance's position in {@link Header#tracks}
 * @param lane the same for all the entries of one thread's stay in the instance
 * @param site the number that a {@link Kind#SITE} entry of the track has given, or 0 where none applies
 */
public record Entry(Kind kind, int track, int lane, int site, Bytes content) implements Part {
    public static final int MAX_CONTENT = 0xFFFF;
    static final int OVERHEAD = 7;

    /** What the content is. Its code is its position here, so a new one goes last. */
    public enum Kind {
        /** A {@link Site}. */
        SITE,
        /** A handler is entered: the monotonic clock, and the arguments. */
        CALL,
        /** It returns: the result. */
        RETURN,
        /** It throws: a {@link Failure}. */
        THROW,
        /** The handler uses an output or a service: the arguments. */
        USE,
        /** The result of its last use. */
        ANSWER,
        /** Its last use threw: a {@link Failure}. */
        FAILED,
        /** What a use would be answered, though nobody has asked. */
        HELD,
        /** For each parameter, whether it has its default, and its value as text. */
        PARAMETERS,
        /** The instance did something that is not recorded, which ends its track: what, as text. */
        MARK,
        /** The component object has gone, which ends its track: why, as text. */
        GONE
    }
}
