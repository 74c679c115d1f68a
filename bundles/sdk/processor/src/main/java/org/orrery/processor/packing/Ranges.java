package org.orrery.processor.packing;

import java.util.List;
import org.orrery.model.Type;
import org.orrery.packed.Range;
import org.orrery.processor.source.Slot;

/** Narrows a number by its {@link Range}. */
final class Ranges {
    private Ranges() {}

    static Type.Int integer(Slot slot, Type.Int whole) {
        Type.Real range = real(slot, 64);
        double min = Math.ceil(range.min());
        double max = Math.floor(range.max());
        if (min > max) {
            throw slot.problem("has a @Range with no whole number in it. Widen it");
        }
        for (double limit : List.of(min, max)) {
            if (Double.isFinite(limit) && (limit < (double) whole.min() || limit > (double) whole.max())) {
                throw slot.problem("has a @Range beyond the limits of its type, " + whole.min() + " to " + whole.max()
                        + ". Narrow the range, or widen the type");
            }
        }
        return new Type.Int(
                whole.bits(),
                whole.signed(),
                Double.isFinite(min) ? (long) min : whole.min(),
                Double.isFinite(max) ? (long) max : whole.max());
    }

    static Type.Real real(Slot slot, int bits) {
        Type.Real real = slot.find(Range.class)
                .map(range -> new Type.Real(bits, range.min(), range.max()))
                .orElse(Type.Real.of(bits));
        if (!(real.min() <= real.max())
                || real.min() == Double.POSITIVE_INFINITY
                || real.max() == Double.NEGATIVE_INFINITY) {
            throw slot.problem("has an empty @Range. Give it a min that is at most its max");
        }
        return real;
    }
}
