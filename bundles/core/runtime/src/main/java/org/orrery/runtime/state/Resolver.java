package org.orrery.runtime.state;

import org.jspecify.annotations.Nullable;

/** Decides what one old value becomes: a value at once, an {@link Image}, or {@link Job#KEEP}. */
final class Resolver {
    private final Pairing pairing;
    private final Notes notes;

    Resolver(Pairing pairing, Notes notes) {
        this.pairing = pairing;
        this.notes = notes;
    }

    @Nullable
    Object resolve(Job job, int index, @Nullable Object old) {
        Job.Hold hold = job.hold(index);
        if (old == null) {
            return hold == Job.Hold.FIXED ? Job.KEEP : null;
        } else if (hold == Job.Hold.FIXED) {
            return fixed(job, index, old);
        }
        Scope scope = job.scope;
        Form form = scope.classes().formOf(old.getClass());
        if (form == Form.VALUE) {
            return old;
        } else if (form == Form.ENUM) {
            return scope.classes().constantFor((Enum<?>) old);
        }
        Image image = known(scope, old);
        if (image != null) {
            return image;
        }
        Object counterpart =
                scope.classes().hasStandIn(old.getClass()) ? null : pairing.handles.counterpartOf(old, form);
        if (counterpart != null && form != Form.SHARED) {
            return counterpart;
        }
        Object own = scope.argument() ? null : job.offer(index);
        if (Pairing.same(old, own)) {
            return old;
        } else if (!form.isCopied()) {
            return uncopied(job, index, form, old, own);
        } else if (hold == Job.Hold.PLACED && own != null && Fit.of(pairing, job, index, old, own) == Fit.FILL) {
            return fill(old, own);
        }
        return copy(scope, form, old, own);
    }

    private @Nullable Image known(Scope scope, Object old) {
        Image image = scope.images().get(old);
        if (image == null && scope.argument() && !scope.classes().hasStandIn(old.getClass())) {
            image = pairing.scope.images().get(old);
            return image != null && image.origin == Image.Origin.STRUCTURE ? image : null;
        }
        return image;
    }

    private Object fixed(Job job, int index, Object old) {
        Object own = job.offer(index);
        if (own == null) {
            return Job.KEEP;
        }
        Image owner = pairing.ownerOf(own);
        if (owner != null && Pairing.same(owner.source, old)) {
            return owner;
        }
        return switch (Fit.of(pairing, job, index, old, own)) {
            case LEAVE -> Job.KEEP;
            case SHARE -> old;
            case FILL -> fill(old, own);
            case DIFFERENT -> {
                notes.add(() -> job.path(index) + " was a " + TypeNames.of(old.getClass()) + " and is a "
                        + TypeNames.of(own.getClass()) + ", so it starts afresh");
                yield Job.KEEP;
            }
        };
    }

    /** An object of the structure is filled once, unless that has failed. */
    private Image fill(Object old, Object own) {
        Image owner = pairing.ownerOf(own);
        if (owner != null && owner.failure == null && (owner.state != Image.State.NEW || !pairing.isRollback())) {
            return owner;
        }
        Image image = pairing.claim(old, own, Image.Origin.STRUCTURE);
        if (owner != null) {
            pairing.scope.images().put(owner.source, image);
        }
        return image;
    }

    private Image copy(Scope scope, Form form, Object old, @Nullable Object offer) {
        Object hint = scope.argument() ? null : pairing.hintFor(old);
        Object own = hint == null ? offer : hint;
        if (own != null
                && pairing.ownerOf(own) == null
                && !pairing.handles.isConstant(own)
                && Fit.isReusable(scope.classes(), form, old, own)) {
            return pairing.claim(old, own, Image.Origin.REUSED);
        }
        Image image = new Image(old, null, Image.Origin.MADE);
        scope.images().put(old, image);
        return image;
    }

    private @Nullable Object uncopied(Job job, int index, Form form, Object old, @Nullable Object own) {
        if (form == Form.SHARED) {
            return old;
        } else if (form == Form.LOCK) {
            return own != null && own.getClass() == old.getClass() && job.hold(index) != Job.Hold.FREE ? own : old;
        } else if (form == Form.HANDLE && job.hold(index) == Job.Hold.FREE && job.image.origin != Image.Origin.MADE) {
            return Job.KEEP;
        } else if (own != null
                && job.hold(index) != Job.Hold.FREE
                && job.scope.classes().formOf(own.getClass()) == form) {
            return own;
        } else if (form != Form.FOREIGN && job.scope.argument()) {
            return job instanceof ValueJob ? null : Job.KEEP;
        }
        String what = switch (form) {
            case HANDLE -> "a handle that the successor has in no final field";
            case LAMBDA -> "a lambda, whose code cannot be carried";
            default -> "a " + TypeNames.of(old.getClass()) + ", which cannot be carried";
        };
        throw Obstacle.uncarried(what);
    }
}
