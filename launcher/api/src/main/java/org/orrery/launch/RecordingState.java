package org.orrery.launch;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A recording for replay, at one moment.
 *
 * @param bytes the size of the file
 * @param left those of the instances whose tracks have ended, each with the reason as a clause
 * @param ending why the recording has ended, as a clause. There is none while it runs
 */
public record RecordingState(
        Path file,
        long bytes,
        long limitBytes,
        List<String> instances,
        Map<String, String> left,
        Optional<String> ending) {}
