package org.orrery.runtime.state;

import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What becomes of an object that the successor's constructor has put in its structure, given the old one in that place. */
enum Fit {
    /** It stays as it is, or if it is an element of an array, it is replaced by a copy of the old one. */
    LEAVE,
    /** It stays as it is, though the old one had state: they are of different classes. */
    DIFFERENT,
    FILL,
    /** The old one takes its place. */
    SHARE;

    /** Decides, and notes the counterparts of what is never copied. */
    static Fit of(Pairing pairing, Job job, int index, Object old, Object own) {
        Classes classes = job.scope.classes();
        Form form = classes.formOf(old.getClass());
        boolean fixed = job.hold(index) == Job.Hold.FIXED;
        if (form == Form.VALUE || form == Form.ENUM || Pairing.same(old, own) || pairing.handles.isConstant(own)) {
            return LEAVE;
        } else if (form == Form.SHARED) {
            return fixed ? ofShared(job, old, own) : LEAVE;
        } else if (form == Form.FOREIGN && hasContentsOfItsOwn(old)) {
            throw Obstacle.uncarried("a " + TypeNames.of(old.getClass()) + ", which cannot be carried");
        } else if (!form.isCopied() || Form.isSettings(old.getClass())) {
            if (fixed) {
                pairing.handles.pair(old, own);
            }
            return LEAVE;
        } else if (!areAlike(classes, form, old, own)) {
            return Constancy.holdsNoState(classes, old) ? LEAVE : DIFFERENT;
        } else if (!fixed && !isPlaced(pairing, job.scope, form, old, own)) {
            return LEAVE;
        } else if (form == Form.CONTAINER && (Containers.isView(old) || Containers.isView(own))) {
            return LEAVE;
        }
        requireSameLength(old, own);
        return FILL;
    }

    /** The JDK's views, such as the keys of a map, are nested classes. */
    private static boolean hasContentsOfItsOwn(Object foreign) {
        return (foreign instanceof Collection || foreign instanceof Map)
                && !(Form.isOfJdk(foreign.getClass()) && foreign.getClass().isMemberClass());
    }

    /** Whether an element of an array is part of the structure, and not a value that happens to be there. */
    private static boolean isPlaced(Pairing pairing, Scope scope, Form form, Object old, Object own) {
        Image image = scope.images().get(old);
        Image owner = pairing.ownerOf(own);
        if (image != null || owner != null && (!pairing.isRollback() || owner.confirmed != null)) {
            return image == owner;
        } else if (form == Form.OBJECT) {
            return scope.classes().constancyOf(own.getClass()) != Constancy.CONSTANT
                    && haveSameFinalValues(scope.classes(), old, own);
        }
        return form != Form.RECORD && form != Form.FROZEN && Cells.length(own) != 0;
    }

    /** If not, the old element is another thing than the one that the constructor has put at its index. */
    private static boolean haveSameFinalValues(Classes classes, Object old, Object own) {
        for (Link link : classes.mappingOf(old.getClass()).links) {
            if (link.isFinal() && link.way() == Link.Way.SAME && !link.migrated()) {
                Object value = Members.read(link.from(), old);
                Form form = value == null ? Form.VALUE : classes.formOf(value.getClass());
                if ((form == Form.VALUE || form == Form.ENUM) && !agree(classes, value, Members.read(link.to(), own))) {
                    return false;
                }
            }
        }
        return true;
    }

    private static Fit ofShared(Job job, Object old, Object own) {
        if (old instanceof ByteBuffer && own instanceof ByteBuffer) {
            requireSameLength(old, own);
            return FILL;
        } else if (old.getClass() != own.getClass()) {
            return DIFFERENT;
        } else if (old instanceof Buffer) {
            requireSameLength(old, own);
        }
        if (job instanceof FrozenJob || job.image.source instanceof Record) {
            throw new Obstacle(
                    "is a " + TypeNames.of(old.getClass())
                            + ", which can be neither copied nor put into a record or an unmodifiable collection",
                    "Keep it in a field of a class, or in an array");
        }
        return SHARE;
    }

    private static boolean areAlike(Classes classes, Form form, Object old, Object own) {
        if (form == Form.CONTAINER || form == Form.FROZEN) {
            return classes.formOf(own.getClass()) == form && Containers.areAlike(old, own);
        }
        return classes.find(old.getClass()) == own.getClass();
    }

    private static void requireSameLength(Object old, Object own) {
        if (Cells.length(old) != Cells.length(own)) {
            throw Pairing.anotherLength(Cells.length(old), Cells.length(own));
        }
    }

    /** Whether an object of the successor's outside its structure can be made to stand for an old one. */
    static boolean isReusable(Classes classes, Form form, Object old, Object own) {
        if (form == Form.FROZEN) {
            return areAlike(classes, form, old, own);
        } else if (classes.find(old.getClass()) != own.getClass()) {
            return false;
        } else if (form == Form.CONTAINER) {
            return Containers.bound(old) == Containers.bound(own)
                    && !Containers.isView(own)
                    && sameOrder(Containers.orderOf(old), Containers.orderOf(own));
        } else if (form != Form.OBJECT) {
            return Cells.length(old) == Cells.length(own);
        }
        Mapping mapping = classes.mappingOf(old.getClass());
        for (Link link : mapping.links) {
            if (link.isFinal()
                    && link.way() == Link.Way.SAME
                    && !link.migrated()
                    && !agree(classes, Members.read(link.from(), old), Members.read(link.to(), own))) {
                return false;
            }
        }
        return !mapping.isRigid() || classes.constancyOf(own.getClass()) == Constancy.CHANGING;
    }

    /** Lambdas cannot be told apart, so the successor's is trusted. */
    private static boolean sameOrder(@Nullable Object old, @Nullable Object own) {
        if (old == null || own == null) {
            return old == null && own == null;
        }
        return old.getClass().isHidden() ? own.getClass().isHidden() : TypeNames.same(old.getClass(), own.getClass());
    }

    /** Whether two final fields hold the same value, or things of the same length. */
    private static boolean agree(Classes classes, @Nullable Object old, @Nullable Object own) {
        if (old == null || own == null) {
            return old == null && own == null;
        } else if (old instanceof Enum<?> constant) {
            return own instanceof Enum<?> other && constant.name().equals(other.name());
        }
        return classes.formOf(old.getClass()) == Form.VALUE ? old.equals(own) : Cells.length(old) == Cells.length(own);
    }
}
