package org.orrery.replay.play;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What the replay of one instance has shown.
 *
 * @param candidate the jars that stood in for recorded ones
 * @param span from the start of the recording to the last call that was replayed
 * @param obstacle why it stopped before the end of the track, as a clause
 * @param notes what its reader should know besides
 */
public record Verdict(
        String instance,
        String component,
        List<Path> candidate,
        long calls,
        Duration span,
        Optional<Difference> first,
        List<Output> outputs,
        Optional<String> obstacle,
        List<String> notes) {
    /**
     * Where the outputs differ.
     *
     * @param call counted from 1 for the instance, nested calls included
     * @param time the host's, as a {@code Sys_Time}
     * @param answers what the gets of that call were told
     */
    public record Difference(
            long call,
            long time,
            Duration sinceStart,
            String input,
            List<String> answers,
            String output,
            String recorded,
            String replayed) {}

    /**
     * The counts of one output.
     *
     * @param differing those that are missing, extra, out of turn or of another value
     * @param largestGap between two numbers in the same place
     */
    public record Output(
            String name, String kind, long recorded, long replayed, long differing, OptionalDouble largestGap) {}

    /** Whether it was replayed to its end with no difference. */
    public boolean isSame() {
        return first.isEmpty() && obstacle.isEmpty();
    }
}
