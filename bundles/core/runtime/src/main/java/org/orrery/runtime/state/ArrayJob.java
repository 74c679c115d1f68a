package org.orrery.runtime.state;

import java.lang.reflect.Array;
import org.jspecify.annotations.Nullable;

/** Fills an array of references. */
final class ArrayJob extends Job {
    private final Object[] source;

    ArrayJob(Image image, Scope scope) {
        super(image, scope);
        source = (Object[]) image.source;
    }

    @Override
    void start(Transfer transfer) {
        if (image.target == null) {
            image.target = Array.newInstance(
                    scope.classes().successorOf(source.getClass()).getComponentType(), size());
        }
    }

    @Override
    int size() {
        return source.length;
    }

    @Override
    @Nullable
    Object part(int index, Transfer transfer) {
        return source[index];
    }

    @Override
    @Nullable
    Object offer(int index) {
        return ((Object[]) target())[index];
    }

    @Override
    Hold hold(int index) {
        return isStructure() ? Hold.PLACED : Hold.HELD;
    }

    @Override
    void put(int index, @Nullable Object value) {
        ((Object[]) target())[index] = value;
    }

    @Override
    void finish(Transfer transfer) {}

    @Override
    String step(int index) {
        return "[" + index + "]";
    }

    @Override
    @Nullable
    Object confirmed(int index) {
        return image.confirmed instanceof Object[] before && index < before.length ? before[index] : KEEP;
    }

    @Override
    boolean canSpare(int index) {
        return image.origin != Image.Origin.MADE;
    }
}
