package org.orrery.runtime.state;

import org.jspecify.annotations.Nullable;

/** Fills one of the {@link Containers}. */
final class ContainerJob extends ContentsJob {
    ContainerJob(Image image, Scope scope) {
        super(image, scope);
    }

    @Override
    void start(Transfer transfer) {
        Object own = image.target;
        read(Containers.contents(image.source), own == null ? EMPTY : Containers.contents(own));
        if (own == null) {
            image.target = Containers.blank(image.source, order(transfer), scope.classes());
        } else if (size() > Containers.bound(own)) {
            throw new Obstacle(
                    "holds " + size() + " elements, and has room for " + Containers.bound(own) + " in the successor",
                    "Wait until it has drained, or give the field a @Migrate method");
        }
    }

    @Override
    Hold hold(int index) {
        return Hold.HELD;
    }

    @Override
    void put(int index, @Nullable Object value) {
        converted[index] = value;
    }

    @Override
    void finish(Transfer transfer) {
        if (cyclic && Containers.inspects(target())) {
            transfer.defer(this);
        } else {
            insert();
        }
    }

    void insert() {
        try {
            Containers.fill(target(), converted);
        } catch (RuntimeException e) {
            throw Obstacle.thrownBy("adding its elements", e).at(path());
        }
    }
}
