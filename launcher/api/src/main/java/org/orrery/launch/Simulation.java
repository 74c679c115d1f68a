package org.orrery.launch;

import java.io.IOException;
import java.time.Duration;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The controls of a system that runs on a virtual clock.
 *
 * <p>Until it is given a pace or paused, the system runs only while a caller waits for it: in {@link #advance} or {@link
 * #runUntil}, or in an update or a stop. If one thread makes all the calls, the same seed and calls give the same run.
 *
 * <p>A handler that does not return for 30 s of real time ends the simulation. Whatever lets time pass then throws an {@link
 * IllegalStateException} with that handler's stack.
 */
@ProviderType
public interface Simulation {

    /** Something that is run again and again, until it is closed. */
    interface Observation extends AutoCloseable {
        @Override
        void close();
    }

    long seed();

    /** The virtual time since the start. */
    Duration elapsed();

    /** Lets time pass at once, whatever the pace, and returns when all that is due by then has been done. */
    void advance(Duration time);

    /** The same, up to the next moment at which anything is due. */
    void step();

    /**
     * Lets time pass, at the pace if there is one, until a condition holds. It is looked at as by {@link #observe}, and what it
     * throws is thrown here.
     *
     * @return false if the limit came first
     */
    boolean runUntil(BooleanSupplier condition, Duration limit);

    /**
     * Runs a task on the simulation's thread whenever the system has come to rest, before the clock moves on. It is also run every
     * few hundred handlers in a burst. One that only reads leaves the run as it would have been. One that acts each time
     * keeps the system from resting, and the clock from moving.
     */
    Observation observe(Runnable look);

    /** Has the system run by itself, at so many times real time. This ends a pause. */
    void setPace(double ratio);

    /** What was last set, paused or not. */
    OptionalDouble pace();

    /** Stops the clock. What needs no time is still done, so most commands are answered. */
    void pause();

    /** Goes on at the last pace, or in real time if there was none. */
    void resume();

    boolean isPaused();

    /**
     * Has each call of a handler take so long, holding its thread and any lock, until it is {@linkplain #mend mended}.
     *
     * @param handler an input or a command, such as {@code thermostat.tick}. An unknown one is an {@link
     *     IllegalArgumentException}
     */
    void slowDown(String handler, Duration time);

    /** Has each call of a handler throw in the place of running, until it is {@linkplain #mend mended}. */
    void makeThrow(String handler);

    void mend(String handler);

    /** Steps the host's time of day, either way. The monotonic clock is left alone. */
    void stepHostClock(Duration by);

    /** The far end of an instance's socket. A rehearsal has none. */
    SimulatedLink link(String instance);

    /**
     * The network between the nodes.
     *
     * @throws IllegalStateException if the assembly is not split
     */
    SimulatedNetwork network();

    /** Puts a file in the system's {@code files/}. */
    void writeFile(String path, byte[] content) throws IOException;

    byte[] readFile(String path) throws IOException;
}
