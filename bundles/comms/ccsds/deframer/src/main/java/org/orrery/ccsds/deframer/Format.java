package org.orrery.ccsds.deframer;

import org.orrery.packed.Bytes;

/** What a stream is made of: packets or frames, here called units. Each method takes bytes that start where one may. */
interface Format {
    /** What {@link #take} gives when it must see more bytes. */
    int NEEDS_MORE = 0;

    /** What {@link #take} gives when it has rejected a unit whose length cannot be trusted. */
    int OUT_OF_STEP = -1;

    /** Whether a good unit starts here. */
    enum Match {
        YES,
        NO,
        UNDECIDED
    }

    int headerBytes();

    /** Whether a whole header looks like one, whatever else is wrong with its unit. */
    boolean isPlausible(Bytes header);

    /** The length that a whole header gives its unit. */
    int length(Bytes header);

    /** The strict test of a hunt. It reports nothing, and says no on as few bytes as it can. */
    Match match(Bytes bytes);

    /**
     * Accepts or rejects the unit that is expected here, and gives its length, {@link #NEEDS_MORE} or {@link #OUT_OF_STEP}.
     *
     * @param last whether no more bytes will come for it
     */
    int take(Bytes bytes, boolean last);
}
