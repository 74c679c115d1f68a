package org.orrery.launch;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Records instances of a running system for {@code orrery replay}, one recording at a time. Any thread may call it, except
 * from within a component's handler.
 */
@ProviderType
public interface Recordings {
    /** The limit of {@code orrery record}, unless it is given another. */
    long DEFAULT_LIMIT_BYTES = 64_000_000;

    /**
     * Swaps the instances to the code that they have, and records them from then on.
     *
     * @param file one that does not exist
     * @param limitBytes the recording ends before the file is larger
     * @throws RecordingException with nothing recorded, and no file
     */
    RecordingState start(List<String> instances, Path file, long limitBytes) throws RecordingException;

    /**
     * Returns once the file is closed. If the recording has ended by itself, this only tells of it.
     *
     * @throws RecordingException if none has been started, or the disk does not answer
     */
    RecordingState stop() throws RecordingException;

    /** The recording that runs, or else the last one. */
    Optional<RecordingState> latest();
}
