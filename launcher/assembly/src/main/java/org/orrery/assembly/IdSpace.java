package org.orrery.assembly;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import org.orrery.assembly.ledger.Claim;
import org.orrery.assembly.ledger.Register;
import org.orrery.assembly.source.Place;
import org.orrery.assembly.source.Problems;
import org.orrery.model.Definition;

/**
 * Gives out the ids of commands, of events or of channels.
 *
 * <p>The features have one region and the assembly another. In each, instances take blocks upward from the bottom and rate
 * groups downward from the top, so that appending to any of the four lists moves nothing. Every instance uses up its
 * position even if its base is given, so that giving one moves no other, unless the given ids land in that other's block.
 * An instance that the ledger knows keeps its base, and no block that the ledger knows is assigned while others are free.
 */
final class IdSpace {
    /**
     * Where assigned blocks go.
     *
     * @param spare how many ids a block has at least beyond those in use
     * @param features where the features' region starts
     * @param assembly where it ends, and the assembly's starts
     * @param top where that ends
     */
    record Layout(int spare, int features, int assembly, int top) {}

    private final Register register;
    private final Register.Space space;
    private final Layout layout;
    private final ToIntFunction<Part> spans;
    private final Problems problems;
    private final Map<Part, Integer> bases = new HashMap<>();
    private final TreeMap<Integer, Part> pinned = new TreeMap<>();
    private final Map<Part, Place> given = new HashMap<>();
    /** The blocks of the instances in this plan. */
    private final BitSet blocked = new BitSet();
    /** Those that the ledger has, of the instances that have gone as well. */
    private final BitSet remembered;

    private boolean reusing;

    /** A part's span is its largest local id plus one. */
    IdSpace(Register register, Layout layout, ToIntFunction<Part> spans, Problems problems) {
        this.register = register;
        space = register.space();
        this.layout = layout;
        remembered = register.reserved(true);
        blocked.or(register.reserved(false));
        this.spans = spans;
        this.problems = problems;
    }

    /** Takes a base that a file gives. Only ids that are in use can overlap. */
    void pin(Part part, int base, Place place) {
        settle(part, base);
        given.put(part, place);
        int span = span(part);
        if (span == 0) {
            return;
        }
        Map.Entry<Integer, Part> below = pinned.floorEntry(base + span - 1);
        if (base + span > space.end()) {
            problems.add(place, describe(part) + " must end below " + hex(space.end()) + ". Lower its id-base.");
        } else if (below != null && below.getKey() + span(below.getValue()) > base) {
            problems.add(
                    place,
                    describe(part) + " overlap " + describe(below.getValue()) + ". Change or remove one id-base.");
        } else {
            pinned.put(base, part);
            blocked.set(base, base + blockSize(part));
        }
    }

    /** Takes the bases that the ledger has, for the parts that no file gives one. */
    void keep(List<Part> parts) {
        for (Part part : parts) {
            register.baseOf(part.name())
                    .filter(base -> !bases.containsKey(part))
                    .ifPresent(base -> {
                        bases.put(part, base);
                        blocked.set(base, base + blockSize(part));
                    });
        }
    }

    /** Sees to it that a part which has no base yet gets none. */
    void leaveOut(Part part) {
        bases.putIfAbsent(part, 0);
    }

    void assign(List<Part> parts, List<Schedule.Group> groups) {
        layOut(parts, groups, true, layout.features(), layout.assembly());
        layOut(parts, groups, false, layout.assembly(), layout.top());
        if (displace(parts).isPresent()) {
            remembered.clear();
            reusing = true;
            displace(parts)
                    .ifPresent(part -> problems.add(
                            part.place(),
                            "no " + space.kind() + " ids are left for " + part.name() + ". Use fewer instances."));
        }
    }

    Register register() {
        return register;
    }

    /** Asks for an id that counts from a part's base. */
    Claim claim(Part part, String name, String label, Definition definition) {
        return new Claim(
                part.name(),
                baseOf(part),
                given.containsKey(part),
                name,
                label,
                definition,
                given.getOrDefault(part, part.place()));
    }

    /** 0 for a part that was given no ids. */
    int baseOf(Part part) {
        return bases.getOrDefault(part, 0);
    }

    /** Puts each part whose own position is taken in the lowest free block, and gives the first for which there is none. */
    private Optional<Part> displace(List<Part> parts) {
        int base = space.first();
        for (Part part : parts) {
            while (!bases.containsKey(part) && base < space.end()) {
                tryBlock(part, base, space.first(), space.end());
                base += space.block();
            }
            if (!bases.containsKey(part)) {
                return Optional.of(part);
            }
        }
        return Optional.empty();
    }

    private void layOut(List<Part> parts, List<Schedule.Group> groups, boolean features, int start, int limit) {
        int top = limit;
        for (Schedule.Group group : groups) {
            if (group.declared.inFeature() == features) {
                // Whether a group has a divider and a ticker depends on the other groups, so their blocks are always
                // kept.
                for (Optional<Part> part : List.of(group.part, group.divider, group.ticker)) {
                    top -= part.map(this::blockSize).orElse(space.block());
                    if (part.isPresent()) {
                        tryBlock(part.get(), top, start, limit);
                    }
                }
            }
        }
        int bottom = start;
        for (Part part : parts) {
            if (part.origin() == Part.Origin.INSTANCE && part.inFeature() == features && bottom < limit) {
                tryBlock(part, bottom, start, limit);
                bottom += blockSize(part);
            }
        }
    }

    private void tryBlock(Part part, int base, int start, int limit) {
        int top = base + blockSize(part);
        if (!bases.containsKey(part)
                && base >= start
                && top <= limit
                && blocked.get(base, top).isEmpty()
                && remembered.get(base, top).isEmpty()) {
            if (reusing) {
                register.release(base, top);
            }
            settle(part, base);
            blocked.set(base, top);
        }
    }

    private void settle(Part part, int base) {
        bases.put(part, base);
        register.setBase(part.name(), base);
    }

    private int span(Part part) {
        return spans.applyAsInt(part);
    }

    private int blockSize(Part part) {
        return (span(part) + layout.spare() + space.block() - 1) / space.block() * space.block();
    }

    private String describe(Part part) {
        int base = baseOf(part);
        return "the " + space.kind() + " ids of " + part.name() + " (" + hex(base) + " to " + hex(base + span(part) - 1)
                + ")";
    }

    private static String hex(int id) {
        return "0x%X".formatted(id);
    }
}
