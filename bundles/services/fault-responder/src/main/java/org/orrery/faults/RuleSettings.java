package org.orrery.faults;

import java.time.Duration;
import java.util.List;
import org.orrery.component.Default;
import org.orrery.component.Referent;
import org.orrery.component.RefersTo;
import org.orrery.component.Unique;
import org.orrery.packed.MaxLength;
import org.orrery.packed.Range;

/**
 * One fault: any one of its symptoms trips it.
 *
 * @param name what events and commands call it
 * @param limits channels that are beyond a limit, or stale
 * @param events events, by their full names
 * @param fatal whether every FATAL event trips it
 * @param watchdog rate groups and other entries that exceed the watchdog's limit
 * @param unresponsive active instances that do not answer a ping
 * @param commandLoss how long the ground may send no command. 0 is for ever
 * @param send the response: commands with their arguments, each sent when the one before has ended
 * @param timeout how long each command may take to be answered
 * @param retries how many more times the whole response is sent, a second later, if one of its commands does not succeed
 * @param latch whether it responds only once, until it is cleared
 * @param enabled whether it responds from the start
 */
record RuleSettings(
        @Unique @MaxLength(NAME_BYTES) String name,
        List<Limit> limits,
        @RefersTo(Referent.EVENT) List<String> events,
        @Default("false") boolean fatal,
        @RefersTo(Referent.WATCHDOG_ENTRY) List<String> watchdog,
        List<Ping> unresponsive,
        @Default("0 s") Duration commandLoss,
        @RefersTo(Referent.COMMAND_LINE) List<String> send,
        @Default("10 s") Duration timeout,
        @Default("0") @Range(min = 0, max = 100) int retries,
        @Default("true") boolean latch,
        @Default("true") boolean enabled) {
    static final int NAME_BYTES = 48;

    /** Two other spans take 0 for "for ever", so it is refused where it would mean "at once". */
    RuleSettings {
        if (name.isBlank()) {
            throw new IllegalArgumentException("a rule has an empty name. Give it one that Clear can call it by");
        } else if (timeout.isZero()) {
            throw new IllegalArgumentException(
                    "in the rule " + name + ", no command could be answered in time. Raise timeout above 0");
        } else if (unresponsive.stream().anyMatch(ping -> ping.after().isZero())) {
            throw new IllegalArgumentException(
                    "in the rule " + name + ", no ping could be answered in time. Raise after above 0");
        }
    }

    /**
     * What is wrong with a channel.
     *
     * @param channel a channel or a field of one, and then above X, below X, outside X to Y, is X, is not X, or nothing
     * @param persistence how long that must be so, at every check
     * @param staleAfter how long it may go unwritten. 0 is for ever
     */
    record Limit(
            @RefersTo(Referent.CONDITION) String channel,
            @Default("0 s") Duration persistence,
            @Default("0 s") Duration staleAfter) {}

    /**
     * Whom to ping.
     *
     * @param instances active instances. If there are none, it pings every one
     * @param after how long an answer may take
     */
    record Ping(
            @RefersTo(Referent.ACTIVE_INSTANCE) List<String> instances,
            @Default("10 s") Duration after) {}
}
