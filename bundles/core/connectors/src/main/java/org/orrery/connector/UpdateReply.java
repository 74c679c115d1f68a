package org.orrery.connector;

/**
 * What became of an {@link UpdateRequest}.
 *
 * @param reason why nothing was done, and otherwise empty
 */
public record UpdateReply(Result result, String reason) {
    /** Whatever is not {@link #UNFIT} is reported as an {@link Incident} too. */
    public enum Result {
        DONE,
        /** It has to pause the requester, and so goes ahead once the requester's handler has returned. */
        BEGUN,
        /** The jar cannot be read, or is not signed, whole, by a trusted key. Nothing of it was loaded. */
        UNFIT,
        /** The launcher refused it, and the system runs as before. */
        REFUSED
    }
}
