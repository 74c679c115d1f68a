package org.orrery.runtime.state;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Copies the state of one component object to its successor, once. The rules are in {@code docs/writing-components.md}.
 *
 * <p>It is prepared while the old object still serves, and carries during the pause. It never changes the old object, so
 * that one can go on if the swap is abandoned; the successor is then of no further use. It holds both objects and their
 * classes, so it must not be kept.
 */
public final class Carrier {
    private final Object from;
    private final Pairing pairing;
    private final Transfer transfer;
    private boolean used;

    private Carrier(Object from, @Nullable Object confirmed, Object to) {
        this.from = from;
        Classes classes = new Classes(from.getClass(), to.getClass());
        pairing = new Pairing(classes, from, confirmed, to);
        transfer = new Transfer(pairing);
    }

    /**
     * Does all that can be done while other threads use {@code from}: it runs no migration and iterates no collection that
     * can change.
     *
     * @throws CarryException for whatever the classes and the final fields show cannot be carried
     */
    public static Carrier prepare(Object from, Object to) throws CarryException {
        Rehearsal.holdOnce();
        return unrehearsed(from, null, to);
    }

    /**
     * Prepares a rollback. What cannot be had from {@code from} comes from the same place in {@code confirmed}, or else keeps
     * its initial value.
     *
     * @param confirmed the retired object of the version that is returned to, of the same class as {@code to}.
     *     Where there is none, it is {@code to} itself
     * @throws CarryException only if a class cannot be read at all
     */
    public static Carrier prepareBack(Object from, Object confirmed, Object to) throws CarryException {
        if (confirmed.getClass() != to.getClass()) {
            throw new IllegalArgumentException("The confirmed object and its successor must be of one class");
        }
        Rehearsal.holdOnce();
        return unrehearsed(from, confirmed, to);
    }

    static Carrier unrehearsed(Object from, @Nullable Object confirmed, Object to) throws CarryException {
        return refusing(from.getClass(), () -> new Carrier(from, confirmed, to));
    }

    /**
     * How the state of two versions differs, a line for each field. It runs none of their code.
     *
     * @throws CarryException for what {@link #prepare} would refuse from the classes alone
     */
    public static List<String> compare(Class<?> from, Class<?> to) throws CarryException {
        return refusing(from, () -> Survey.compare(new Classes(from, to), from));
    }

    /**
     * Carries the state. No other thread may use either object meanwhile.
     *
     * @return a note on each thing that was not carried
     */
    public List<String> carry() throws CarryException {
        if (used) {
            throw new IllegalStateException("A carrier carries once. Prepare another, for a new successor");
        }
        used = true;
        try {
            pairing.refresh();
            return transfer.run();
        } catch (RuntimeException | LinkageError e) {
            throw refusal(from.getClass(), e);
        }
    }

    private static <T> T refusing(Class<?> component, Supplier<T> work) throws CarryException {
        try {
            return work.get();
        } catch (RuntimeException | LinkageError e) {
            throw refusal(component, e);
        }
    }

    private static CarryException refusal(Class<?> component, Throwable thrown) {
        Obstacle obstacle = thrown instanceof Obstacle known ? known : Obstacle.thrownBy("reading its state", thrown);
        return obstacle.at(TypeNames.of(component)).refusal();
    }
}
