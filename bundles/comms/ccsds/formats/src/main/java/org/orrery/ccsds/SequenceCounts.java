package org.orrery.ccsds;

/** The sequence count of each APID, from 0. One thread uses it at a time. */
public final class SequenceCounts {
    private final short[] counts = new short[SpacePacket.IDLE_APID + 1];

    /** The count of this APID's next packet. After 16,383 comes 0. */
    public int next(int apid) {
        int count = counts[apid];
        counts[apid] = (short) ((count + 1) & SpacePacket.COUNT_MASK);
        return count;
    }
}
