package org.orrery.sequence;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.orrery.model.Dictionary;

/**
 * A file and all that it calls, checked against a dictionary. The first step is the first of that file.
 *
 * <p>Each line has the same place among the steps whatever the dictionary, so a sequence can be read again while it runs.
 */
public final class Sequence {

    /** The most bytes in all of its files together. */
    public static final int MAX_BYTES = 512 * 1024;

    /** The most files, itself included. None may call itself, so this bounds the depth of calls too. */
    public static final int MAX_FILES = 16;

    /** The most lines and records in all, not counting blank lines and comments. */
    public static final int MAX_STATEMENTS = 10_000;

    /** The most lines of any kind in one file. */
    public static final int MAX_LINES = 0xFFFF;

    private final List<Step> steps;
    private final Map<String, Integer> entries;
    private final Map<String, byte[]> sources;

    Sequence(List<Step> steps, Map<String, Integer> entries, Map<String, byte[]> sources) {
        this.steps = List.copyOf(steps);
        this.entries = Map.copyOf(entries);
        this.sources = Map.copyOf(sources);
    }

    /** Reads a sequence in either format. Whatever is wrong with it is among its {@link #problems}. */
    public static Sequence read(String path, Library library, Dictionary dictionary) {
        return new Linker(library, dictionary).link(path);
    }

    public List<Step> steps() {
        return steps;
    }

    /** Every problem, by file and then by line. It may run only if there are none. */
    public List<Problem> problems() {
        Comparator<Problem> byFile = Comparator.comparingInt(problem -> entryOf(problem.file()));
        return steps.stream()
                .flatMap(step -> step.problem().stream())
                .sorted(byFile.thenComparingInt(Problem::line))
                .toList();
    }

    /** How many lines and records send a command. */
    public int commands() {
        return (int) steps.stream()
                .filter(step -> step.action() instanceof Action.Send)
                .count();
    }

    /** The bytes that were read, by path, from which {@link Library#of} gives the same sequence again. */
    public Map<String, byte[]> sources() {
        return sources;
    }

    /** The index of the first step of one of its files. */
    public int entryOf(String file) {
        return requireNonNull(entries.get(file), file);
    }

    /** The indexes of the steps that may be run after any of these, and of these too. */
    public BitSet reachableFrom(int... starts) {
        BitSet seen = new BitSet();
        Deque<Integer> open = new ArrayDeque<>();
        Arrays.stream(starts).forEach(open::push);
        while (!open.isEmpty()) {
            int index = open.pop();
            if (seen.get(index)) {
                continue;
            }
            seen.set(index);
            Action action = steps.get(index).action();
            if (action instanceof Action.Jump jump) {
                open.push(index + jump.offset());
            } else if (!(action instanceof Action.Return)) {
                open.push(index + 1);
            }
            if (action instanceof Action.Branch branch) {
                open.push(index + branch.offset());
            } else if (action instanceof Action.Again again) {
                open.push(index + again.offset());
            } else if (action instanceof Action.Call call) {
                open.push(entryOf(call.file()));
            }
        }
        return seen;
    }
}
