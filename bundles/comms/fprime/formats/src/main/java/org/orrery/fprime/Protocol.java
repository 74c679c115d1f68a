package org.orrery.fprime;

/** The release of F Prime whose default framing a link speaks. */
public enum Protocol {
    /** F Prime's own frame, in both directions. */
    V3(Packets.DESCRIPTOR_BYTES),
    /** CCSDS space packets, in TM frames down and TC frames up. */
    V4(Short.BYTES);

    private final int descriptorBytes;

    Protocol(int descriptorBytes) {
        this.descriptorBytes = descriptorBytes;
    }

    /** The width of a packet's descriptor on the wire. */
    public int descriptorBytes() {
        return descriptorBytes;
    }
}
