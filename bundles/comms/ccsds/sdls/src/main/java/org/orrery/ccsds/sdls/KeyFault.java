package org.orrery.ccsds.sdls;

/** What is wrong with a key file. Events carry these by their ordinals, so a new one goes at the end. */
public enum KeyFault {
    MISSING,
    /** The path is absolute, leads out of the instance's folder, or passes a symbolic link. */
    OUTSIDE_THE_FOLDER,
    UNREADABLE,
    NOT_32_BYTES,
    ALL_ZEROS,
    /** Two SPIs count apart, so with one key they would use the same IV twice, which gives GCM away. */
    ANOTHER_SPIS_KEY
}
