package org.orrery.runtime.state;

import java.io.IOException;

/**
 * The state of a component object as bytes, from which another object of the same class and settings can be given it.
 *
 * <p>It holds what a swap would carry, and what a migration may have put in transient fields. What the constructor made is named by its place and filled where it stands, so the
 * other object keeps its own handles, lambdas and locks, and whatever its transient fields share with the rest.
 */
public final class Snapshot {
    /** What comes next in the bytes. Its code is its position here, so a new one goes last. */
    enum Tag {
        NULL,
        /** The number of an object that has come before. */
        AGAIN,
        /** The number of a landmark that has no state. */
        KEPT,
        /** The number of a landmark, and then its contents. */
        FILLED,
        /** What the constructor of the holder puts in this field. */
        OWN,
        /** One of {@link Leaves}. */
        LEAF,
        ENUM,
        ARRAY,
        CONTAINER,
        FROZEN,
        RECORD,
        OBJECT
    }

    private final Object component;
    private final Landmarks landmarks;

    private Snapshot(Object component) {
        this.component = component;
        landmarks = new Landmarks(component);
    }

    /** Notes what the constructor has made. The object must be as that left it. */
    public static Snapshot prepare(Object constructed) throws CarryException {
        return refusing(constructed, () -> new Snapshot(constructed));
    }

    /** No other thread may use the object meanwhile. */
    public byte[] take() throws CarryException {
        return refusing(component, () -> new SnapshotWriter(component.getClass(), landmarks).write(component));
    }

    /** Gives the state to an object that is as its constructor left it. */
    public static void restore(byte[] state, Object constructed) throws CarryException {
        refusing(constructed, () -> new SnapshotReader(constructed, state).read());
    }

    private interface Work<T> {
        T run() throws IOException, ReflectiveOperationException;
    }

    private static <T> T refusing(Object component, Work<T> work) throws CarryException {
        Obstacle obstacle;
        try {
            return work.run();
        } catch (Obstacle known) {
            obstacle = known;
        } catch (StackOverflowError tooDeep) {
            obstacle = new Obstacle("holds too long a chain of objects", "Keep them in an array or a collection");
        } catch (IOException | ReflectiveOperationException | RuntimeException | LinkageError e) {
            obstacle = Obstacle.thrownBy("its snapshot", e);
        }
        throw obstacle.at(TypeNames.of(component.getClass())).refusal();
    }
}
