package org.orrery.launch;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Commands, telemetry and events by name. It is an OSGi service while a system with the {@code core} feature runs. Any thread
 * may call it, except from within a component's handler. It allocates.
 *
 * <p>Names match whatever their case and underscores. One that the dictionary lacks is an {@link IllegalArgumentException}
 * that suggests another. If the commander, store or logger is not running, that is an {@link IllegalStateException}.
 */
@ProviderType
public interface Operations {

    /**
     * Some events in a row.
     *
     * @param missed how many left the logger's history unread, just before these
     * @param next the number of the event after these
     */
    record Events(long missed, List<SystemEvent> events, long next) {}

    /**
     * Checks a command against the dictionary, sends it and returns at once.
     *
     * @param words its arguments, as {@code orrery cmd} takes them
     * @return a stage that completes within {@code patience}. What depends on it runs on a thread of the system unless it is
     *     given an executor, and so must not block
     * @throws IllegalArgumentException if the dictionary refuses an argument
     */
    CompletionStage<Outcome> send(String command, List<String> words, Duration patience);

    /** The latest value of a channel, or of a field of one, unless it has never been written. */
    Optional<Reading> latest(String channel);

    /** The full name of a channel or of a field of one, or for an instance those of all its channels. */
    List<String> channelNames(String typed);

    /** The next few events from a number on, or none if there are no more for now. The first event has the number 0. */
    Events events(long from);

    /** The name of an event as the dictionary spells it. */
    String eventName(String typed);

    /**
     * Waits until each active instance has taken the messages that are in its queue now, and those that they lead to next.
     * Events that have been raised can then be read.
     *
     * @return false if the patience ran out
     */
    boolean awaitQueues(Duration patience) throws InterruptedException;
}
