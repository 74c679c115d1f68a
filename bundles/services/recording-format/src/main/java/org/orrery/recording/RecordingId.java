package org.orrery.recording;

/**
 * Which file a block belongs to, whatever has become of its name.
 *
 * @param series the host's time when its recorder first ran, as a {@code Sys_Time}
 * @param number its place in the series, from 1
 */
public record RecordingId(long series, long number) implements Comparable<RecordingId> {
    /** The folder in files/ that has the finished recordings. */
    public static final String FOLDER = "recordings";

    public static final String SUFFIX = ".rec";

    @Override
    public int compareTo(RecordingId other) {
        return series == other.series ? Long.compare(number, other.number) : Long.compareUnsigned(series, other.series);
    }
}
