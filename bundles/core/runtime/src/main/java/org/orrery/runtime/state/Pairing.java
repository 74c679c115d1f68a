package org.orrery.runtime.state;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Matches the <em>structure</em> of two components: the objects that each holds through final fields and their arrays. The
 * successor's are filled in place, and any other reference to an old one becomes a reference to its match.
 *
 * <p>It is built while the old component runs, so it reads only fields and array elements, and writes nothing.
 */
final class Pairing {
    final Handles handles;
    private final Classes classes;
    private final Object from;
    private final @Nullable Object confirmed;
    private final Object to;
    private final Survey survey;

    /** By old object. */
    private final IdentityHashMap<Object, Image> images = new IdentityHashMap<>(256);

    /** By the successor's object, which is filled from one source at most. */
    private final IdentityHashMap<Object, Image> owners = new IdentityHashMap<>(256);

    /** What the successor has in a final field that is not carried, by what the old object has there. */
    private final IdentityHashMap<Object, Object> hints = new IdentityHashMap<>();

    /** The old arrays of the structure, each followed by a copy of what it held when it was matched. */
    private final List<Object[]> arrays = new ArrayList<>();

    final Scope scope;

    Pairing(Classes classes, Object from, @Nullable Object confirmed, Object to) {
        this.classes = classes;
        this.from = from;
        this.confirmed = confirmed;
        this.to = to;
        handles = new Handles(classes);
        scope = new Scope(classes, images, false);
        survey = new Survey(classes, from.getClass(), confirmed == null, handles::pairConstants);
        survey.visit(from.getClass(), Survey.Grip.FIXED, TypeNames.of(from.getClass()));
        match();
    }

    @SuppressWarnings("ReferenceEquality") // Carrying is about which object is which.
    static boolean same(@Nullable Object one, @Nullable Object other) {
        return one == other;
    }

    static Obstacle anotherLength(int old, int own) {
        return new Obstacle(
                "has " + old + " elements, and " + own + " in the successor",
                "Give the field a @Migrate method that copies what fits, or make it transient if the constructor works"
                        + " it out");
    }

    boolean isRollback() {
        return confirmed != null;
    }

    Image root() {
        return requireNonNull(owners.get(to));
    }

    /** Matches again if elements of the old arrays have moved since. */
    void refresh() {
        for (int i = 0; i < arrays.size(); i += 2) {
            if (!sameElements(arrays.get(i), arrays.get(i + 1))) {
                images.clear();
                owners.clear();
                arrays.clear();
                match();
                return;
            }
        }
    }

    /** Only where the successor has an object does an element's place matter, and the copy has nulls elsewhere. */
    private static boolean sameElements(Object[] live, Object[] copy) {
        for (int i = 0; i < live.length; i++) {
            if (copy[i] != null && !same(live[i], copy[i])) {
                return false;
            }
        }
        return true;
    }

    private void match() {
        walk(claim(from, to, Image.Origin.STRUCTURE));
        if (confirmed != null && !same(confirmed, to)) {
            walk(alias(confirmed, root()));
        }
    }

    private void walk(Image root) {
        Deque<Job> jobs = new ArrayDeque<>();
        jobs.add(Job.of(root, scope));
        for (Job job = jobs.poll(); job != null; job = jobs.poll()) {
            try {
                if (job instanceof FrozenJob frozen) {
                    frozen.align();
                }
            } catch (Obstacle obstacle) {
                refuse(obstacle, job.path());
            }
            if (job instanceof ObjectJob object) {
                walkFields(object, jobs);
            } else if (job instanceof FrozenJob frozen) {
                for (int i = 0; i < frozen.size(); i++) {
                    visit(job, i, frozen.contents[i], jobs);
                }
            } else {
                walkElements(job, jobs);
            }
        }
    }

    private void walkElements(Job job, Deque<Job> jobs) {
        Object[] live = (Object[]) job.image.source;
        Object[] placed = new Object[live.length];
        for (int i = 0; i < live.length; i++) {
            Object element = live[i];
            if (visit(job, i, element, jobs)) {
                placed[i] = element;
            }
        }
        arrays.add(live);
        arrays.add(placed);
    }

    private void walkFields(ObjectJob job, Deque<Job> jobs) {
        Object source = job.image.source;
        if (!survey.hasSeen(source.getClass(), Survey.Grip.FIXED)) {
            survey.visit(source.getClass(), Survey.Grip.FIXED, job.path());
        }
        for (int i = 0; i < job.size(); i++) {
            Link link = job.mapping.links.get(i);
            if (link.isPrimitive() && link.way() == Link.Way.SAME) {
                continue;
            }
            offerHandle(job.offer(i));
            if (link.way() == Link.Way.SAME) {
                walkField(job, i, link, Members.read(link.from(), source), jobs);
            } else if (link.way() == Link.Way.CHANGED && !link.migrated() && !isRollback()) {
                try {
                    job.changed(link, false);
                } catch (Obstacle obstacle) {
                    throw obstacle.at(job.path(i));
                }
            }
        }
        for (Link link : job.mapping.transients) {
            if (!link.isPrimitive() && link.isFinal()) {
                hint(Members.read(link.from(), source), Members.read(link.to(), job.target()));
            }
        }
        job.mapping.newTransients.forEach(link -> offerHandle(Members.read(link.to(), job.target())));
    }

    private void walkField(ObjectJob job, int index, Link link, @Nullable Object old, Deque<Job> jobs) {
        if (old == null) {
            return;
        } else if (!link.isFinal()) {
            if (classes.formOf(old.getClass()).isCopied() && !survey.hasSeen(old.getClass(), Survey.Grip.UNSURE)) {
                survey.visit(old.getClass(), Survey.Grip.UNSURE, job.path(index));
            }
        } else if (link.migrated()) {
            hint(old, job.offer(index));
        } else if (visit(job, index, old, jobs) && classes.formOf(old.getClass()) == Form.CONTAINER) {
            for (Type element : TypeNames.within(link.from().getGenericType())) {
                survey.visit(element, Survey.Grip.LOOSE, job.path(index) + "[]");
            }
        }
    }

    private void offerHandle(@Nullable Object own) {
        if (own != null && classes.formOf(own.getClass()) == Form.HANDLE) {
            handles.offer(own);
        }
    }

    private void hint(@Nullable Object old, @Nullable Object own) {
        if (old != null && own != null) {
            offerHandle(own);
            if (classes.formOf(old.getClass()).isCopied() && !Form.isSettings(old.getClass())) {
                hints.putIfAbsent(old, own);
            } else {
                handles.pair(old, own);
            }
        }
    }

    /** Matches one part, and tells whether the successor's object there is to be filled. */
    private boolean visit(Job job, int index, @Nullable Object old, Deque<Job> jobs) {
        Object own = job.offer(index);
        try {
            if (old == null || own == null || Fit.of(this, job, index, old, own) != Fit.FILL) {
                return false;
            }
            Image earlier = owners.get(own);
            if (earlier != null && images.containsKey(old)) {
                return true;
            }
            Image image = earlier == null ? claim(old, own, Image.Origin.STRUCTURE) : alias(old, earlier);
            Form form = classes.formOf(old.getClass());
            if (form == Form.OBJECT
                    || form == Form.RECORD
                    || form == Form.ARRAY
                    || form == Form.FROZEN && !Frozen.isView(old) && !Frozen.isView(own)) {
                jobs.add(job.adopt(Job.of(image, scope), index));
            }
            return true;
        } catch (Obstacle obstacle) {
            refuse(obstacle, job.path(index));
            return false;
        }
    }

    private void refuse(Obstacle obstacle, String path) {
        if (!isRollback()) {
            throw obstacle.at(path);
        }
    }

    /** Has a second old object stand for a target, and gives an image that serves only to walk it. */
    private Image alias(Object old, Image image) {
        images.put(old, image);
        if (isRollback()) {
            image.confirmed = old;
        }
        return new Image(old, image.target, Image.Origin.STRUCTURE);
    }

    /** Sets aside an object of the successor's, to be filled from an old one. */
    Image claim(Object old, Object own, Image.Origin origin) {
        Image image = new Image(old, own, origin);
        owners.put(own, image);
        Image earlier = images.putIfAbsent(old, image);
        if (earlier != null && earlier.failure != null) {
            images.put(old, image);
        }
        return image;
    }

    @Nullable
    Image ownerOf(Object own) {
        return owners.get(own);
    }

    @Nullable
    Object hintFor(Object old) {
        return hints.isEmpty() ? null : hints.get(old);
    }

    /** What already stands for an old object, without copying anything. */
    @Nullable
    Object counterpartOf(Object old, Scope within) {
        Form form = within.classes().formOf(old.getClass());
        if (form == Form.VALUE) {
            return old;
        } else if (old instanceof Enum<?> constant) {
            return within.classes().constantFor(constant);
        }
        Image image = within.images().getOrDefault(old, images.get(old));
        Object found = image == null ? handles.counterpartOf(old, form) : image.target;
        if (found == null) {
            found = hints.get(old);
        }
        return found == null && (form == Form.LOCK || form == Form.SHARED) ? old : found;
    }
}
