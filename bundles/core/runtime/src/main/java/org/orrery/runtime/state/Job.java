package org.orrery.runtime.state;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The work of filling one {@link Image}, part by part. Jobs are chained in place of the call stack. */
abstract class Job {
    /** In place of a value: the successor keeps what it has. */
    static final Object KEEP = new Object();

    private static final int STEPS_SHOWN = 6;

    /** How a part is held. */
    enum Hold {
        /** By a final field of the structure: the successor's object is filled, and stays. */
        FIXED,
        /** By an array of the structure: the same, where the successor has an object there. */
        PLACED,
        /** By a field that is not final. */
        FREE,
        /** By anything else. */
        HELD
    }

    final Image image;
    final Scope scope;

    @Nullable
    Job parent;

    /** Which part of the parent this is. */
    int place;

    int next;
    int waiting;
    boolean fallingBack;

    /** Whether a part leads back to an object that is not yet complete. */
    boolean cyclic;

    Job(Image image, Scope scope) {
        this.image = image;
        this.scope = scope;
    }

    static Job of(Image image, Scope scope) {
        return switch (scope.classes().formOf(image.source.getClass())) {
            case ARRAY -> new ArrayJob(image, scope);
            case CONTAINER -> new ContainerJob(image, scope);
            case FROZEN -> new FrozenJob(image, scope);
            default -> new ObjectJob(image, scope);
        };
    }

    /** Reads the source, and makes the target if it can be made before its parts. */
    abstract void start(Transfer transfer);

    abstract int size();

    /** The old value, or {@link #KEEP}. */
    abstract @Nullable Object part(int index, Transfer transfer);

    /** What the successor has in the same place. */
    abstract @Nullable Object offer(int index);

    abstract Hold hold(int index);

    abstract void put(int index, @Nullable Object value);

    /** Runs when every part has been put. */
    abstract void finish(Transfer transfer);

    /** How a path names a part. */
    abstract String step(int index);

    /** What the confirmed version had in the same place, or {@link #KEEP}. */
    @Nullable
    Object confirmed(int index) {
        return KEEP;
    }

    /** Whether a rollback may do without a part. If not, it must do without the whole object. */
    boolean canSpare(int index) {
        return false;
    }

    final Object target() {
        return requireNonNull(image.target);
    }

    final boolean isStructure() {
        return image.origin == Image.Origin.STRUCTURE;
    }

    final String path() {
        List<String> steps = new ArrayList<>();
        Job job = this;
        for (; job.parent != null; job = job.parent) {
            steps.add(job.parent.step(job.place));
        }
        Collections.reverse(steps);
        if (steps.size() > 2 * STEPS_SHOWN) {
            steps.subList(STEPS_SHOWN, steps.size() - STEPS_SHOWN).clear();
            steps.add(STEPS_SHOWN, "..");
        }
        return TypeNames.of(job.image.source.getClass()).concat(String.join("", steps));
    }

    final String path(int index) {
        return path().concat(step(index));
    }

    /** A job under this one. */
    final Job adopt(Job child, int index) {
        child.parent = this;
        child.place = index;
        return child;
    }
}
