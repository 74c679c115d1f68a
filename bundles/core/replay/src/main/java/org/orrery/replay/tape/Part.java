package org.orrery.replay.tape;

/** What a reader finds on a tape after the header. */
public sealed interface Part permits Entry, Part.State, Part.End {
    /** A {@link org.orrery.runtime.state.Snapshot}. It comes before the first call that follows the constructor. */
    record State(int track, byte[] snapshot) implements Part {}

    /**
     * The last part.
     *
     * @param reason why there is no more, as a clause
     * @param isDamage whether the file goes on, and cannot be trusted
     */
    record End(String reason, boolean isDamage) implements Part {}
}
