package org.orrery.assembly.ledger;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds ids that were never used: in an instance's own blocks, or else in a block that becomes its own. */
final class Vacancies {
    private final Register register;
    private final Register.Space space;
    private final @Nullable String[] homes;
    /** The blocks of the instances in this plan. */
    private final BitSet inUse;

    Vacancies(Register register) {
        this.register = register;
        space = register.space();
        homes = register.territories();
        inUse = register.reserved(false);
    }

    /** Whether that {@link Grant#home} can have this very id. If so, the caller must grant it. */
    boolean take(String home, int id) {
        if (id <= 0
                || id >= space.end()
                || !register.grantsOf(id).isEmpty()
                || (homes[id] != null && !home.equals(homes[id]))) {
            return false;
        }
        int start = id - id % space.block();
        for (int next = start; next < start + space.block(); next++) {
            homes[next] = Objects.requireNonNullElse(homes[next], home);
        }
        inUse.set(start, start + space.block());
        return true;
    }

    /** The caller must grant the id. */
    OptionalInt takeNext(String home, int base) {
        OptionalInt found = upwardFrom(base)
                .filter(id -> home.equals(homes[id]) && register.grantsOf(id).isEmpty())
                .findFirst();
        if (found.isEmpty()) {
            found = firstOfBlock(base, id -> homes[id] == null);
        }
        if (found.isEmpty()) {
            found = firstOfBlock(base, id -> !inUse.get(id));
            found.ifPresent(start -> {
                register.release(start, start + space.block());
                Arrays.fill(homes, start, start + space.block(), home);
            });
        }
        return found.stream().filter(id -> take(home, id)).findFirst();
    }

    private OptionalInt firstOfBlock(int base, IntPredicate free) {
        return upwardFrom(Math.max(base, space.first()))
                .filter(id -> id % space.block() == 0
                        && IntStream.range(id, id + space.block()).allMatch(free))
                .findFirst();
    }

    /** To the end of the space, and then on from its start. */
    private IntStream upwardFrom(int id) {
        return IntStream.concat(
                IntStream.range(id, space.end()), IntStream.range(space.first(), Math.min(id, space.end())));
    }
}
