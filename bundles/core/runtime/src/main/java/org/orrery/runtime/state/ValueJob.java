package org.orrery.runtime.state;

import org.jspecify.annotations.Nullable;

/** Converts one value that is no part of anything: a comparator, or the argument of a migration. */
final class ValueJob extends Job {
    private final String step;
    private final @Nullable Object value;
    private final @Nullable Object offer;
    private final Hold hold;

    @Nullable
    Object result = KEEP;

    ValueJob(Job owner, Scope scope, String step, @Nullable Object value, @Nullable Object offer, Hold hold) {
        super(new Image(owner.image.source, KEEP, Image.Origin.MADE), scope);
        parent = owner.parent;
        place = owner.place;
        this.step = step;
        this.value = value;
        this.offer = offer;
        this.hold = hold;
    }

    @Override
    void start(Transfer transfer) {}

    @Override
    int size() {
        return 1;
    }

    @Override
    @Nullable
    Object part(int index, Transfer transfer) {
        return value;
    }

    @Override
    @Nullable
    Object offer(int index) {
        return offer;
    }

    @Override
    Hold hold(int index) {
        return hold;
    }

    @Override
    void put(int index, @Nullable Object converted) {
        result = converted;
    }

    @Override
    void finish(Transfer transfer) {}

    @Override
    String step(int index) {
        return ".".concat(step);
    }
}
