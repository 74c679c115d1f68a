package org.orrery.runtime.state;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fills the successor, depth first, so that an object is complete before a set hashes it or a record is built from it. */
final class Transfer {
    private final Pairing pairing;
    private final Notes notes = new Notes();
    private final Resolver resolver;

    /** Sets and maps whose keys lead back to something incomplete. */
    private final Deque<ContainerJob> deferred = new ArrayDeque<>();

    Transfer(Pairing pairing) {
        this.pairing = pairing;
        resolver = new Resolver(pairing, notes);
    }

    List<String> run() {
        Image root = pairing.root();
        root.state = Image.State.OPEN;
        drive(Job.of(root, pairing.scope));
        insertDeferred();
        return notes.list();
    }

    Pairing pairing() {
        return pairing;
    }

    boolean isRollback() {
        return pairing.isRollback();
    }

    @Nullable
    Object convert(ValueJob job) {
        drive(job);
        if (job.waiting > 0) {
            throw new Obstacle("leads back to a record that holds it", Obstacle.MIGRATE_HOLDER).at(job.path(0));
        }
        return job.result;
    }

    void defer(ContainerJob job) {
        deferred.add(job);
    }

    void insertDeferred() {
        for (ContainerJob job = deferred.poll(); job != null; job = deferred.poll()) {
            try {
                job.insert();
            } catch (Obstacle obstacle) {
                if (!isRollback()) {
                    throw obstacle;
                }
                notes.add(obstacle::statement);
            }
        }
    }

    void note(Obstacle obstacle, boolean fromConfirmed) {
        notes.add(() -> obstacle.statement()
                + (fromConfirmed ? ", so it is as it was when the trial began" : ", so it keeps its initial value"));
    }

    /** A job's parents stand in for the call stack, so no depth of nesting can overflow it. */
    private void drive(Job first) {
        Job job = first;
        while (true) {
            try {
                if (job.next < job.size()) {
                    job = nextPart(job);
                    continue;
                }
                close(job);
                if (job == first) {
                    return;
                }
                Job child = job;
                job = requireNonNull(child.parent);
                job.cyclic |= child.cyclic;
                take(job, child.image);
            } catch (Obstacle obstacle) {
                job = recover(job, first, obstacle);
            }
        }
    }

    /** Gives the job to go on with: this one, or one for its next part. */
    private Job nextPart(Job job) {
        int index = job.next;
        Object old = job.fallingBack ? job.confirmed(index) : job.part(index, this);
        Object found = Pairing.same(old, Job.KEEP) ? old : resolver.resolve(job, index, old);
        if (found instanceof Image image) {
            if (image.failure != null) {
                throw image.failure.again();
            } else if (image.state == Image.State.NEW) {
                Job child = open(job, image);
                if (child != null) {
                    return child;
                }
            }
            job.cyclic |= image.state == Image.State.OPEN;
            take(job, image);
        } else {
            if (!Pairing.same(found, Job.KEEP)) {
                job.put(index, found);
            }
            advance(job);
        }
        return job;
    }

    /** Begins on an image, and gives the job for it unless it is done at once. */
    private @Nullable Job open(Job job, Image image) {
        // An object of the structure is filled by the same rules however it was reached.
        Scope scope = image.origin == Image.Origin.MADE ? job.scope : pairing.scope;
        Form form = scope.classes().formOf(image.source.getClass());
        if (form == Form.CELL || form == Form.SHARED) {
            image.target = image.target == null ? Cells.blank(image.source) : image.target;
            Cells.copy(image.source, image.target);
            image.state = Image.State.DONE;
            return null;
        }
        if (isRollback() && image.confirmed == null && !job.fallingBack) {
            Object before = job.confirmed(job.next);
            image.confirmed =
                    before != null && TypeNames.same(before.getClass(), image.source.getClass()) ? before : null;
        }
        image.state = Image.State.OPEN;
        try {
            Job child = job.adopt(Job.of(image, scope), job.next);
            child.start(this);
            return child;
        } catch (Obstacle obstacle) {
            image.failure = obstacle;
            throw obstacle;
        }
    }

    private void take(Job job, Image image) {
        if (image.target != null) {
            job.put(job.next, image.target);
        } else {
            image.waiters = image.waiters == null ? new ArrayList<>() : image.waiters;
            image.waiters.add(new Image.Waiter(job, job.next));
            job.waiting++;
        }
        advance(job);
    }

    private static void advance(Job job) {
        job.next++;
        job.fallingBack = false;
    }

    /** Finishes a job unless it waits for a record that encloses it, and then the jobs that waited for this one. */
    private void close(Job job) {
        Deque<Job> ready = null;
        for (Job next = job.waiting == 0 ? job : null; next != null; next = ready == null ? null : ready.poll()) {
            next.finish(this);
            next.image.state = Image.State.DONE;
            if (next.image.waiters != null) {
                ready = ready == null ? new ArrayDeque<>() : ready;
                for (Image.Waiter waiter : next.image.waiters) {
                    waiter.job().put(waiter.index(), next.image.target);
                    if (--waiter.job().waiting == 0) {
                        ready.add(waiter.job());
                    }
                }
            }
        }
    }

    /** In a rollback, finds the innermost job that can have the part from the confirmed version, or do without it. */
    private Job recover(Job failed, Job first, Obstacle obstacle) {
        if (!obstacle.isLocated() && !(isRollback() && notes.isFull())) {
            obstacle.at(failed.next < failed.size() ? failed.path(failed.next) : failed.path());
        }
        if (!isRollback()) {
            throw obstacle;
        }
        for (Job job = failed; ; job = requireNonNull(job.parent)) {
            if (job.next < job.size()) {
                if (!job.fallingBack && !Pairing.same(job.confirmed(job.next), Job.KEEP)) {
                    note(located(obstacle, failed, job), true);
                    job.fallingBack = true;
                    return job;
                } else if (job.canSpare(job.next)) {
                    note(located(obstacle, failed, job), false);
                    advance(job);
                    return job;
                }
            }
            job.image.failure = obstacle;
            if (job == first) {
                throw obstacle;
            }
        }
    }

    /** Names what is given up, where that is more than what failed. */
    private Obstacle located(Obstacle obstacle, Job failed, Job job) {
        return job == failed || notes.isFull()
                ? obstacle
                : new Obstacle("cannot go back (" + obstacle.statement() + ")", "").at(job.path(job.next));
    }
}
