package org.orrery.faults;

import static org.orrery.component.Severity.ACTIVITY_HI;
import static org.orrery.component.Severity.WARNING_HI;
import static org.orrery.component.Severity.WARNING_LO;
import static org.orrery.faults.RuleSettings.NAME_BYTES;

import org.orrery.component.CommandStatus;
import org.orrery.component.Event;
import org.orrery.component.Telemetry;
import org.orrery.connector.CommandOutcome;
import org.orrery.packed.MaxLength;
import org.orrery.packed.U16;
import org.orrery.packed.U32;
import org.orrery.packed.U8;

/** The events and channels of the responder. */
interface Reports {
    int TEXT_BYTES = 160;

    /** A channel has been beyond a limit, or NaN, for the whole of the limit's persistence. */
    @Event(severity = WARNING_HI, format = "{}: {} (it is {.3f})")
    void limitExceeded(@MaxLength(NAME_BYTES) String rule, @MaxLength(TEXT_BYTES) String limit, double value);

    /** A channel has not been written for longer than its stale-after. */
    @Event(severity = WARNING_HI, format = "{}: {}")
    void channelStale(@MaxLength(NAME_BYTES) String rule, @MaxLength(TEXT_BYTES) String symptom);

    /** An instance's thread has not answered a ping in time. */
    @Event(severity = WARNING_HI, format = "{}: {} does not answer its ping")
    void pingLate(@MaxLength(NAME_BYTES) String rule, @MaxLength(TEXT_BYTES) String instance);

    /** The command-loss timer has run out. */
    @Event(severity = WARNING_HI, format = "{}: no command from the ground for {.1f} s")
    void commandsLost(@MaxLength(NAME_BYTES) String rule, float seconds);

    /** What one of the four events above reported has ended. A latched rule stays so. */
    @Event(severity = ACTIVITY_HI, format = "{}: no longer so: {}")
    void symptomGone(@MaxLength(NAME_BYTES) String rule, @MaxLength(TEXT_BYTES) String symptom);

    /** A rule begins its response. */
    @Event(severity = WARNING_HI, format = "Rule {} has tripped: {}")
    void ruleTripped(@MaxLength(NAME_BYTES) String rule, @MaxLength(TEXT_BYTES) String cause);

    /** Every command of a response has succeeded. */
    @Event(severity = ACTIVITY_HI, format = "The response of {} is done")
    void responseDone(@MaxLength(NAME_BYTES) String rule);

    /** A command of a response has not succeeded. The commands after it are sent all the same. */
    @Event(severity = WARNING_HI, format = "{}: {} ended with {}")
    void commandFailed(
            @MaxLength(NAME_BYTES) String rule, @MaxLength(TEXT_BYTES) String command, CommandOutcome outcome);

    /** A response has had a command that did not succeed, in each of its attempts. */
    @Event(severity = WARNING_HI, format = "The response of {} has failed (attempts: {})")
    void responseFailed(@MaxLength(NAME_BYTES) String rule, @U8 int attempts);

    /** A command was answered when its rule no longer waited for that. */
    @Event(severity = WARNING_LO, format = "Ignored a late answer to command {x}: {}")
    void lateAnswer(@U16 int id, CommandStatus status);

    /** How a rule stands, after a command or on request. */
    @Event(severity = ACTIVITY_HI, format = "Rule {} is {} (symptoms now: {}, trips: {})")
    void ruleState(@MaxLength(NAME_BYTES) String rule, RuleMode mode, @U32 int symptoms, @U32 int trips);

    /** A command named a rule that does not exist. */
    @Event(severity = WARNING_LO, format = "There is no rule {}. List_Rules shows them")
    void unknownRule(@MaxLength(NAME_BYTES) String rule);

    /** How many limits, stale channels, late pings and command-loss timers are tripped now. */
    @Telemetry(warnAbove = 0)
    void symptoms(@U32 int count);

    /** How many rules are latched, and will not respond until they are cleared. */
    @Telemetry(warnAbove = 0)
    void latchedRules(@U32 int count);

    /** How many rules are disabled. */
    @Telemetry
    void disabledRules(@U32 int count);

    /** How many times the rules have tripped. */
    @Telemetry
    void trips(@U32 int count);

    /** How many responses have failed. */
    @Telemetry(warnAbove = 0)
    void failedResponses(@U32 int count);
}
