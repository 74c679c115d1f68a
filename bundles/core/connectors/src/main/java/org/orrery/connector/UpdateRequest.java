package org.orrery.connector;

import java.time.Duration;
import java.util.List;
import org.orrery.file.Source;

/** What a component may ask of an {@link UpdateDesk}. A later release may add requests. */
public sealed interface UpdateRequest {
    /** The instance that asks. It cannot wait for an update that has to pause it. */
    String requester();

    /**
     * Swaps a jar in, if every part of it is signed by one trusted key.
     *
     * @param jar which is copied before the desk returns, and which the requester closes
     * @param trustedKeys the SHA-256 fingerprints of certificates, in hexadecimal of either case, with or without colons
     * @param timeLimit after which the trial rolls back, unless it has been confirmed
     */
    record Swap(String requester, Source jar, List<String> trustedKeys, Duration timeLimit) implements UpdateRequest {}

    /** Ends the trial, and keeps what runs. */
    record Confirm(String requester) implements UpdateRequest {}

    /** Ends the trial, and returns to what was confirmed. */
    record Rollback(String requester) implements UpdateRequest {}
}
