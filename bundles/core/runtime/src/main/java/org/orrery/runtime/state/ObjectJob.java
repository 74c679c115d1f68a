package org.orrery.runtime.state;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** Fills an object of a bundle's class field by field, or rebuilds a record, and then runs its migrations. */
final class ObjectJob extends Job {
    private static final Object[] NO_COMPONENTS = {};

    final Mapping mapping;

    /** Whether the target is a record that is still to be built. */
    private final boolean builds;

    private final @Nullable Object[] components;

    /** The successor's record in the same place, whose parts may be reused. */
    private final @Nullable Object model;

    ObjectJob(Image image, Scope scope) {
        super(image, scope);
        mapping = scope.classes().mappingOf(image.source.getClass());
        builds = mapping.to.isRecord() && !isStructure();
        components = builds ? new Object[mapping.links.size()] : NO_COMPONENTS;
        model = builds ? image.target : null;
    }

    @Override
    void start(Transfer transfer) {
        if (builds) {
            image.target = null;
        } else if (image.target == null) {
            image.target = mapping.maker.make();
        }
    }

    @Override
    int size() {
        return mapping.links.size();
    }

    @Override
    @Nullable
    Object part(int index, Transfer transfer) {
        Link link = mapping.links.get(index);
        if (link.migrated() && runsMigration(link)) {
            return KEEP;
        }
        boolean fixed = isStructure() && link.isFinal();
        if (fixed && link.isPrimitive()) {
            return KEEP;
        }
        return switch (link.way()) {
            case SAME -> same(index, link);
            case GIVEN -> Members.call(requireNonNull(link.giver()), image.source);
            case CHANGED -> changed(link, transfer.isRollback());
            case NEW -> added(link, transfer.isRollback());
        };
    }

    private @Nullable Object same(int index, Link link) {
        Object value = Members.read(link.from(), image.source);
        if (link.isPrimitive()) {
            put(index, value);
            return KEEP;
        }
        return value;
    }

    /** A field of another type may be left as it is only if one of the versions has no state in it. */
    Object changed(Link link, boolean rollback) {
        if (isStructure()) {
            if (link.isFinal() && Constancy.holdsNoState(scope.classes(), Members.read(link.to(), target()))) {
                return KEEP;
            } else if (Members.isFinal(link.from())
                    && Constancy.holdsNoState(scope.classes(), Members.read(link.from(), image.source))) {
                return added(link, rollback);
            }
        }
        throw link.changedType();
    }

    private Object added(Link link, boolean rollback) {
        if (builds) {
            throw link.noInitialValue();
        } else if (rollback && (image.confirmed != null || isStructure())) {
            if (!link.isFinal() || !Constancy.holdsNoState(scope.classes(), Members.read(link.to(), target()))) {
                throw new Obstacle("is not in the version on trial", "Give that version a @MigrateBack method");
            }
        } else if (isBlank() && !link.isPrimitive() && mapping.migrations.isEmpty() && !scope.argument()) {
            throw link.noInitialValue();
        }
        return KEEP;
    }

    /** A migration for a field that keeps its type adapts it to what the constructor built, so a mere copy has no use for it. */
    private boolean runsMigration(@Nullable Link link) {
        return link == null || link.way() != Link.Way.SAME || image.origin != Image.Origin.MADE;
    }

    private boolean isBlank() {
        return image.origin == Image.Origin.MADE && !mapping.maker.runsAConstructor();
    }

    @Override
    @Nullable
    Object offer(int index) {
        Object owner = builds ? model : image.target;
        return owner == null ? null : Members.read(mapping.links.get(index).to(), owner);
    }

    @Override
    Hold hold(int index) {
        if (!mapping.links.get(index).isFinal()) {
            return Hold.FREE;
        }
        return isStructure() ? Hold.FIXED : Hold.HELD;
    }

    @Override
    void put(int index, @Nullable Object value) {
        Link link = mapping.links.get(index);
        if (builds) {
            components[index] = value;
        } else if (!link.isFinal() || link.isPrimitive() || !Pairing.same(offer(index), value)) {
            Members.write(link.to(), target(), value);
        }
    }

    @Override
    void finish(Transfer transfer) {
        if (builds) {
            if (cyclic) {
                transfer.insertDeferred();
            }
            image.target = mapping.maker.make(components);
            return;
        }
        if (image.origin == Image.Origin.MADE) {
            restoreTransients(transfer.pairing());
        }
        for (int i = 0; i < mapping.migrations.size(); i++) {
            Migration migration = mapping.migrations.get(i);
            Link link = linkOf(migration);
            if (runsMigration(link)) {
                migrate(migration, link, transfer);
            }
        }
    }

    private @Nullable Link linkOf(Migration migration) {
        for (Link link : mapping.links) {
            if (link.name().equals(migration.name())) {
                return link;
            }
        }
        return null;
    }

    private void migrate(Migration migration, @Nullable Link link, Transfer transfer) {
        try {
            run(migration, Members.read(migration.from(), image.source), transfer);
        } catch (Obstacle obstacle) {
            obstacle.at(path() + "." + migration.name());
            if (!transfer.isRollback() || image.origin == Image.Origin.MADE) {
                throw obstacle;
            }
            transfer.note(obstacle, link == null ? image.confirmed != null : restore(migration, link, transfer));
        }
    }

    private void run(Migration migration, @Nullable Object old, Transfer transfer) {
        IdentityHashMap<Object, Image> images =
                migration.classes() == scope.classes() ? scope.images() : new IdentityHashMap<>();
        Scope argument = new Scope(migration.classes(), images, true);
        Object copy = transfer.convert(new ValueJob(this, argument, migration.name(), old, null, Hold.HELD));
        transfer.insertDeferred();
        Members.call(migration.method(), target(), new Object[] {copy});
    }

    /** Gives a field whose migration failed what the confirmed version had in it, and tells whether it could. */
    private boolean restore(Migration migration, Link link, Transfer transfer) {
        if (image.confirmed == null) {
            return false;
        }
        Object before = Members.read(link.to(), image.confirmed);
        int index = mapping.links.indexOf(link);
        if (link.way() == Link.Way.SAME && succeeds(() -> run(migration, before, transfer))) {
            return true;
        }
        return succeeds(() -> {
            Object value = transfer.convert(new ValueJob(this, scope, link.name(), before, offer(index), hold(index)));
            if (!Pairing.same(value, KEEP)) {
                put(index, value);
            }
        });
    }

    private static boolean succeeds(Runnable work) {
        try {
            work.run();
            return true;
        } catch (Obstacle obstacle) {
            return false;
        }
    }

    /** An object that has been made anew gets the counterparts of what its transient fields referred to. */
    private void restoreTransients(Pairing pairing) {
        for (Link link : mapping.transients) {
            Object old = Members.read(link.from(), image.source);
            if (old == null || !isBlank() && Members.read(link.to(), target()) != null) {
                continue;
            }
            Object counterpart = pairing.counterpartOf(old, scope);
            if (counterpart != null) {
                Members.write(link.to(), target(), counterpart);
            } else if (isBlank() && !scope.argument()) {
                throw unset(link);
            }
        }
        if (isBlank() && !scope.argument() && !mapping.newTransients.isEmpty()) {
            throw unset(mapping.newTransients.get(0));
        }
    }

    private Obstacle unset(Link link) {
        String owner = TypeNames.of(mapping.to);
        return new Obstacle(
                        "is transient, and would be null in a " + owner + " that has to be made anew",
                        "Give " + owner + " a constructor without arguments that sets it, or build the object in the"
                                + " component's constructor and keep it in a final field")
                .at(path() + "." + link.name());
    }

    @Override
    String step(int index) {
        return ".".concat(mapping.links.get(index).name());
    }

    @Override
    @Nullable
    Object confirmed(int index) {
        Field field = mapping.links.get(index).to();
        return mapping.to.isInstance(image.confirmed) ? Members.read(field, image.confirmed) : KEEP;
    }

    @Override
    boolean canSpare(int index) {
        return !builds && (image.origin != Image.Origin.MADE || offer(index) != null);
    }
}
