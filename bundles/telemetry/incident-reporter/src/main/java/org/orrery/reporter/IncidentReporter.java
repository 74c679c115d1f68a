package org.orrery.reporter;

import java.util.concurrent.atomic.AtomicLong;
import org.orrery.component.Context;
import org.orrery.component.Event;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.Passive;
import org.orrery.component.SetUp;
import org.orrery.component.Severity;
import org.orrery.component.Telemetry;
import org.orrery.connector.Incident;
import org.orrery.connector.IncidentSink;
import org.orrery.packed.MaxLength;
import org.orrery.packed.U16;
import org.orrery.packed.U32;
import org.orrery.packed.U64;

/**
 * Raises an event for each thing that the framework has to report about an instance.
 *
 * <p>Faults and invalid commands are rationed connector by connector, so one that fails all the time hides no other.
 */
@Passive
public final class IncidentReporter {
    private static final int NAME = 40;
    /** What is left of an event's 255 bytes after two names, three lengths and a count. */
    private static final int DETAIL = 255 - 2 * NAME - 3 * Short.BYTES - Integer.BYTES;

    /** What is left after one name, two lengths and a count. */
    private static final int LONG_DETAIL = 255 - NAME - 2 * Short.BYTES - Integer.BYTES;

    interface Outputs {
        /**
         * A handler threw, which cost that one message. The first stack traces are in faults.log.
         *
         * @param fault how many the instance has had, those that raised no event included
         */
        @Event(severity = Severity.WARNING_HI, format = "{}.{} threw {}, fault {}")
        void handlerFailed(
                @MaxLength(NAME) String instance,
                @MaxLength(NAME) String connector,
                @MaxLength(DETAIL) String exception,
                @U32 long fault);

        /** A command failed its checks, and did not run. */
        @Event(severity = Severity.WARNING_LO, format = "{}.{} refused a command: {} (id {x})")
        void invalidCommand(
                @MaxLength(NAME) String instance,
                @MaxLength(NAME) String command,
                @MaxLength(DETAIL) String reason,
                @U16 int id);

        /** An output's receiver is full or has gone. This is raised for the 1st message, the 10th, the 100th and so on. */
        @Event(
                severity = Severity.WARNING_HI,
                format = "{}.{} is losing messages, {} so far: its receiver is full or gone")
        void messagesDropped(@MaxLength(NAME) String instance, @MaxLength(NAME) String output, @U64 long count);

        /** An output was bound to a service that came late, or came back. Of several outputs, only the first is named. */
        @Event(severity = Severity.ACTIVITY_HI, format = "{}.{} is now connected to {}")
        void serviceBound(
                @MaxLength(NAME) String instance, @MaxLength(NAME) String output, @MaxLength(DETAIL) String service);

        /** The service that an output is wired to has gone, or has not come. Of several outputs, only the first is named. */
        @Event(severity = Severity.WARNING_HI, format = "{}.{} has no receiver: {} is missing")
        void serviceMissing(
                @MaxLength(NAME) String instance, @MaxLength(NAME) String output, @MaxLength(DETAIL) String service);

        /** A handler has not returned, and something that needed it to was given up or put off. */
        @Event(severity = Severity.WARNING_HI, format = "{}.{} is held up: {}")
        void stalled(
                @MaxLength(NAME) String instance, @MaxLength(NAME) String connector, @MaxLength(DETAIL) String what);

        /** A bundle was swapped, and is on trial. */
        @Event(severity = Severity.ACTIVITY_HI, format = "Swapped {}, {}, with a pause of {} us. It is on trial")
        void swapped(@MaxLength(NAME) String bundle, @MaxLength(LONG_DETAIL) String versions, @U32 long pauseMicros);

        /** The running system was changed to match an assembly. */
        @Event(severity = Severity.ACTIVITY_HI, format = "Applied an assembly, with a pause of {} us: {}")
        void applied(@U32 long pauseMicros, @MaxLength(LONG_DETAIL) String changes);

        /** A trial ended well, and every later start uses this version. */
        @Event(severity = Severity.ACTIVITY_HI, format = "Confirmed {} {}")
        void confirmed(@MaxLength(NAME) String bundle, @MaxLength(LONG_DETAIL) String version);

        /** A trial was ended, by request or by a fault, and the confirmed version runs again. */
        @Event(severity = Severity.WARNING_HI, format = "Rolled {} back to its confirmed version, as {}")
        void rolledBack(@MaxLength(NAME) String bundle, @MaxLength(LONG_DETAIL) String reason);

        /** A swap, apply, confirm or rollback was refused or abandoned, and the system runs as before. */
        @Event(severity = Severity.WARNING_LO, format = "The {} was refused: {}")
        void updateRefused(@MaxLength(NAME) String verb, @MaxLength(LONG_DETAIL) String reason);

        /** A thread, a thread-local or a static field still refers to a version that was replaced, so its memory is not freed. */
        @Event(
                severity = Severity.WARNING_LO,
                format = "{} was replaced, and something still refers to its classes",
                throttle = 10,
                throttleSeconds = 10)
        void bundleNotCollected(@MaxLength(LONG_DETAIL) String bundle);

        /** An instance's device cannot be opened. It is tried each second, with no further event unless the cause changes. */
        @Event(severity = Severity.WARNING_HI, format = "{} waits for its device: {}")
        void deviceUnavailable(@MaxLength(NAME) String instance, @MaxLength(LONG_DETAIL) String causeAndCure);

        /** An instance was torn down, constructed and set up afresh, on request. */
        @Event(severity = Severity.WARNING_LO, format = "{} has been restarted")
        void restarted(@MaxLength(NAME) String instance);

        /** A parameter has another type than when its value was set or saved, and has kept that value. */
        @Event(severity = Severity.ACTIVITY_HI, format = "{}.{} has been migrated: {}")
        void parameterMigrated(
                @MaxLength(NAME) String instance, @MaxLength(NAME) String parameter, @MaxLength(DETAIL) String values);

        /** A parameter cannot take the value that was set or saved for it. That is kept for a version that can. */
        @Event(severity = Severity.WARNING_HI, format = "{}.{} refuses its earlier value: {}")
        void parameterRefused(
                @MaxLength(NAME) String instance, @MaxLength(NAME) String parameter, @MaxLength(DETAIL) String reason);

        /** All that enters and leaves some instances is being recorded, for a replay. */
        @Event(severity = Severity.ACTIVITY_HI, format = "Recording for replay to {}: {}")
        void recordingStarted(@MaxLength(NAME) String file, @MaxLength(LONG_DETAIL) String instances);

        /** A recording for replay has ended, and its file is closed. */
        @Event(severity = Severity.ACTIVITY_HI, format = "The recording {} has ended at {} bytes, as {}")
        void recordingEnded(@MaxLength(NAME) String file, @U64 long bytes, @MaxLength(DETAIL) String reason);

        /** How many faults and invalid commands raised no event, because their connector had used up its ration. */
        @Telemetry(warnAbove = 0)
        void heldBack(@U64 long count);

        /** How many replaced bundles have outlived the collections that should have freed them. */
        @Telemetry(warnAbove = 0)
        void leakedBundles(@U32 long count);
    }

    private final Outputs out;
    private final Context context;

    private final Allowances faults = new Allowances();
    private final Allowances invalidCommands = new Allowances();
    private final AtomicLong heldBack = new AtomicLong();

    IncidentReporter(Outputs out, Context context) {
        this.out = out;
        this.context = context;
    }

    @SetUp
    void setUp() {
        out.heldBack(heldBack.get());
        out.leakedBundles(0);
    }

    /** The framework's reports, on the threads where they happen. */
    @Input(type = IncidentSink.class, kind = Kind.SYNC)
    void incidents(Incident incident, String instance, String connector, String detail, long number) {
        switch (incident) {
            case HANDLER_FAILED -> {
                if (passes(faults, instance, connector)) {
                    out.handlerFailed(instance, connector, detail, number);
                }
            }
            case INVALID_COMMAND -> {
                if (passes(invalidCommands, instance, connector)) {
                    out.invalidCommand(instance, connector, detail, (int) number);
                }
            }
            case MESSAGES_DROPPED -> out.messagesDropped(instance, connector, number);
            case STALLED -> out.stalled(instance, connector, detail);
            case SWAPPED -> out.swapped(instance, detail, number);
            case APPLIED -> out.applied(number, detail);
            case CONFIRMED -> out.confirmed(instance, detail);
            case ROLLED_BACK -> out.rolledBack(instance, detail);
            case UPDATE_REFUSED -> out.updateRefused(instance, detail);
            case BUNDLE_NOT_COLLECTED -> out.bundleNotCollected(detail);
            case BUNDLES_LEAKED -> out.leakedBundles(number);
            case DEVICE_UNAVAILABLE -> out.deviceUnavailable(instance, detail);
            case RESTARTED -> out.restarted(instance);
            case PARAMETER_MIGRATED -> out.parameterMigrated(instance, connector, detail);
            case PARAMETER_REFUSED -> out.parameterRefused(instance, connector, detail);
            case RECORDING_STARTED -> out.recordingStarted(instance, detail);
            case RECORDING_ENDED -> out.recordingEnded(instance, number, detail);
            case SERVICE_BOUND -> out.serviceBound(instance, connector, detail);
            case SERVICE_MISSING -> out.serviceMissing(instance, connector, detail);
        }
    }

    private boolean passes(Allowances allowances, String instance, String connector) {
        boolean allowed = allowances.allows(instance, connector, context.nanoTime());
        if (!allowed) {
            out.heldBack(heldBack.incrementAndGet());
        }
        return allowed;
    }
}
