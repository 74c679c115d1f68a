package org.orrery.runtime.state;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rebuilds one of the {@link Frozen} containers or, in the structure, fills the objects in the successor's. */
final class FrozenJob extends ContentsJob {
    private @Nullable Comparator<?> order;

    FrozenJob(Image image, Scope scope) {
        super(image, scope);
    }

    @Override
    void start(Transfer transfer) {
        if (isStructure()) {
            align();
        } else {
            read(Frozen.contents(image.source), image.target == null ? EMPTY : Frozen.contents(image.target));
            image.target = null;
            order = order(transfer);
        }
    }

    /** Lines up the elements with the successor's, which must be as many if any has state. */
    void align() {
        @Nullable Object[] own = Frozen.contents(target());
        read(Frozen.contents(image.source), own);
        if (image.source instanceof List
                && own.length != size()
                && !Constancy.holdsNoState(scope.classes(), image.source)) {
            throw Pairing.anotherLength(size(), own.length);
        }
    }

    @Override
    Hold hold(int index) {
        return isStructure() ? Hold.FIXED : Hold.HELD;
    }

    @Override
    void put(int index, @Nullable Object value) {
        converted[index] = value;
    }

    @Override
    void finish(Transfer transfer) {
        if (isStructure()) {
            return;
        }
        boolean unchanged = !Frozen.isView(image.source);
        for (int i = 0; unchanged && i < size(); i++) {
            unchanged = Pairing.same(contents[i], converted[i]);
        }
        image.target = unchanged ? image.source : Frozen.build(image.source, order, converted);
    }

    @Override
    boolean canSpare(int index) {
        return isStructure();
    }
}
