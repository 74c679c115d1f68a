package org.orrery.ccsds.cfdp;

/** CFDP's classes of service. */
enum Service {
    /** Unacknowledged: a PDU that is lost costs the file. */
    CLASS_1,
    /** Acknowledged: what is lost is sent again. */
    CLASS_2;

    static Service of(Header header) {
        return header.acknowledged() ? CLASS_2 : CLASS_1;
    }
}
