package org.orrery.assembly;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import org.orrery.assembly.source.Place;
import org.orrery.assembly.source.Problems;

/**
 * Gives out the ids of commands, of events or of channels.
 *
 * <p>The features have one region and the assembly another. In each, instances take blocks upward from the bottom and rate
 * groups downward from the top, so that appending to any of the four lists moves nothing. Every instance uses up its
 * position even if its base is given, so that giving one moves no other, unless the given ids land in that other's block.
 */
final class IdSpace {
    /**
     * Where assigned blocks go.
     *
     * @param block every block is a multiple of this size
     * @param spare how many ids a block has at least beyond those in use
     * @param displaced where the search starts for a block whose own position is taken, or is outside its region
     * @param features where the features' region starts
     * @param assembly where it ends, and the assembly's starts
     * @param top where that ends
     */
    record Layout(int block, int spare, int displaced, int features, int assembly, int top) {}

    private final String kind;
    private final Layout layout;
    private final int end;
    private final ToIntFunction<Part> spans;
    private final Problems problems;
    private final Map<Part, Integer> bases = new HashMap<>();
    private final TreeMap<Integer, Part> pinned = new TreeMap<>();
    private final BitSet blocked = new BitSet();

    /** Ids must stay below {@code end}. A part's span is its largest local id plus one. */
    IdSpace(String kind, Layout layout, int end, ToIntFunction<Part> spans, Problems problems) {
        this.kind = kind;
        this.layout = layout;
        this.end = end;
        this.spans = spans;
        this.problems = problems;
    }

    /** Takes a base that a file gives. Only ids that are in use can overlap. */
    void pin(Part part, int base, Place place) {
        bases.put(part, base);
        int span = span(part);
        if (span == 0) {
            return;
        }
        Map.Entry<Integer, Part> below = pinned.floorEntry(base + span - 1);
        if (base + span > end) {
            problems.add(place, describe(part) + " must end below " + hex(end) + ". Lower its id-base.");
        } else if (below != null && below.getKey() + span(below.getValue()) > base) {
            problems.add(
                    place,
                    describe(part) + " overlap " + describe(below.getValue()) + ". Change or remove one id-base.");
        } else {
            pinned.put(base, part);
            blocked.set(base, base + blockSize(part));
        }
    }

    void assign(List<Part> parts, List<Schedule.Group> groups) {
        layOut(parts, groups, true, layout.features(), layout.assembly());
        layOut(parts, groups, false, layout.assembly(), layout.top());
        int base = layout.displaced();
        for (Part part : parts) {
            while (!bases.containsKey(part) && base < end) {
                claim(part, base, layout.displaced(), end);
                base += layout.block();
            }
            if (!bases.containsKey(part)) {
                problems.add(
                        part.place(), "no " + kind + " ids are left for " + part.name() + ". Use fewer instances.");
                return;
            }
        }
    }

    /** 0 for a part that was given no ids. */
    int baseOf(Part part) {
        return bases.getOrDefault(part, 0);
    }

    private void layOut(List<Part> parts, List<Schedule.Group> groups, boolean features, int start, int limit) {
        int top = limit;
        for (Schedule.Group group : groups) {
            if (group.declared.inFeature() == features) {
                // Whether a group has a divider and a ticker depends on the other groups, so their blocks are always
                // kept.
                for (Optional<Part> part : List.of(group.part, group.divider, group.ticker)) {
                    top -= part.map(this::blockSize).orElse(layout.block());
                    if (part.isPresent()) {
                        claim(part.get(), top, start, limit);
                    }
                }
            }
        }
        int bottom = start;
        for (Part part : parts) {
            if (part.origin() == Part.Origin.INSTANCE && part.inFeature() == features && bottom < limit) {
                claim(part, bottom, start, limit);
                bottom += blockSize(part);
            }
        }
    }

    private void claim(Part part, int base, int start, int limit) {
        int top = base + blockSize(part);
        if (!bases.containsKey(part)
                && base >= start
                && top <= limit
                && blocked.get(base, top).isEmpty()) {
            bases.put(part, base);
            blocked.set(base, top);
        }
    }

    private int span(Part part) {
        return spans.applyAsInt(part);
    }

    private int blockSize(Part part) {
        return (span(part) + layout.spare() + layout.block() - 1) / layout.block() * layout.block();
    }

    private String describe(Part part) {
        int base = baseOf(part);
        return "the " + kind + " ids of " + part.name() + " (" + hex(base) + " to " + hex(base + span(part) - 1) + ")";
    }

    private static String hex(int id) {
        return "0x%X".formatted(id);
    }
}
