package org.orrery.replay.tape;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.orrery.descriptor.Descriptors;
import org.orrery.model.Buffers;
import org.orrery.model.IdBases;
import org.orrery.model.InstanceSpec;
import org.orrery.packed.Bytes;
import org.orrery.packed.SysTime;

/**
 * All that a replay needs besides the calls.
 *
 * @param startTime the host's time, as a {@code Sys_Time}, when the monotonic clock read {@code startNanos}
 * @param instances every instance of the system, for its dictionary. Only those that are recorded have their settings
 */
public record Header(
        long startTime,
        long startNanos,
        Buffers buffers,
        List<InstanceSpec> instances,
        List<Track> tracks,
        List<Bytes> jars) {
    /** The most instances on one tape. */
    public static final int MAX_TRACKS = 256;

    /**
     * An instance that is recorded.
     *
     * @param jars positions in the header's jars: its component's, and then those that that imports from
     */
    public record Track(String instance, List<Integer> jars) {}

    public InstanceSpec specOf(Track track) {
        return instances.stream()
                .filter(spec -> spec.name().equals(track.instance()))
                .findFirst()
                .orElseThrow();
    }

    /** The time at a reading of the monotonic clock. */
    public long timeAt(long nanos) {
        return startTime + SysTime.fromNanos(Math.max(0, nanos - startNanos));
    }

    byte[] encode() throws IOException {
        List<Object> specs = new ArrayList<>();
        for (InstanceSpec spec : instances) {
            specs.add(encode(spec));
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(new DeflaterOutputStream(bytes))) {
            Tree.write(
                    List.of(
                            startTime,
                            startNanos,
                            List.of(buffers.command(), buffers.event(), buffers.telemetry()),
                            specs,
                            tracks.stream()
                                    .map(track -> List.of(track.instance(), track.jars()))
                                    .toList(),
                            jars),
                    out);
        }
        return bytes.toByteArray();
    }

    static Header decode(byte[] bytes) throws IOException {
        try (DataInputStream in = new DataInputStream(
                new BufferedInputStream(new InflaterInputStream(new ByteArrayInputStream(bytes))))) {
            List<Object> parts = as(Tree.read(in));
            List<Integer> sizes = as(parts.get(2));
            List<InstanceSpec> specs = new ArrayList<>();
            for (List<Object> spec : Header.<List<List<Object>>>as(parts.get(3))) {
                specs.add(decode(spec));
            }
            return new Header(
                    (Long) parts.get(0),
                    (Long) parts.get(1),
                    new Buffers(sizes.get(0), sizes.get(1), sizes.get(2)),
                    specs,
                    Header.<List<List<Object>>>as(parts.get(4)).stream()
                            .map(track -> new Track((String) track.get(0), as(track.get(1))))
                            .toList(),
                    as(parts.get(5)));
        } catch (ClassCastException | IndexOutOfBoundsException e) {
            throw new IOException("its header is not one of this format", e);
        }
    }

    private List<Object> encode(InstanceSpec spec) throws IOException {
        ByteArrayOutputStream descriptor = new ByteArrayOutputStream();
        Descriptors.write(spec.component(), descriptor);
        IdBases ids = spec.ids();
        boolean recorded = tracks.stream().anyMatch(track -> track.instance().equals(spec.name()));
        return List.of(
                spec.name(),
                Bytes.of(descriptor.toByteArray()),
                List.of(ids.command(), ids.event(), ids.telemetry(), ids.about()),
                new TreeMap<>(ids.outOfTurn()),
                spec.queueBytes(),
                new TreeMap<>(spec.inputSizes()),
                new TreeMap<>(spec.outputSizes()),
                recorded ? spec.settings() : Map.of());
    }

    private static InstanceSpec decode(List<Object> parts) throws IOException {
        List<Integer> ids = as(parts.get(2));
        return new InstanceSpec(
                (String) parts.get(0),
                Descriptors.read(new ByteArrayInputStream(((Bytes) parts.get(1)).toArray())),
                new IdBases(ids.get(0), ids.get(1), ids.get(2), ids.get(3), as(parts.get(3))),
                (Integer) parts.get(4),
                as(parts.get(5)),
                as(parts.get(6)),
                as(parts.get(7)));
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The checksum vouches for the shape.
    private static <T> T as(Object tree) {
        return (T) tree;
    }
}
