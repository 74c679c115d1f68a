package org.orrery.updater;

import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.orrery.component.Active;
import org.orrery.component.Command;
import org.orrery.component.CommandStatus;
import org.orrery.component.Context;
import org.orrery.component.Default;
import org.orrery.component.Event;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.Output;
import org.orrery.component.SetUp;
import org.orrery.component.Severity;
import org.orrery.component.Telemetry;
import org.orrery.connector.Tick;
import org.orrery.connector.TrialClock;
import org.orrery.connector.UpdateDesk;
import org.orrery.connector.UpdateReply;
import org.orrery.connector.UpdateRequest;
import org.orrery.file.FileException;
import org.orrery.file.Folder;
import org.orrery.file.Source;
import org.orrery.packed.MaxLength;
import org.orrery.packed.U32;

/**
 * Swaps, confirms and rolls back on command. It loads only a jar that a trusted key has signed, and the launcher rolls back a swap
 * that is not confirmed in time, whatever has become of this component.
 */
@Active(queueDepth = 8)
public final class Updater {
    private static final Pattern FINGERPRINT = Pattern.compile("(\\p{XDigit}{2}:?){31}\\p{XDigit}{2}");
    private static final long NANOS_PER_SECOND = 1_000_000_000;

    /** What is left of an event's 255 bytes after its length. */
    private static final int REASON = 253;

    /**
     * Whom to trust, and for how long.
     *
     * @param trustedKeys the SHA-256 fingerprints of certificates, as {@code keytool -list} prints them. With none, every swap
     *     is refused
     * @param timeLimit how long a swap may wait for its confirmation
     */
    record Settings(
            List<String> trustedKeys, @Default("5 min") Duration timeLimit) {
        Settings {
            for (String key : trustedKeys) {
                if (!FINGERPRINT.matcher(key).matches()) {
                    throw new IllegalArgumentException("trusted-keys has \"" + key
                            + "\", which is not a SHA-256 fingerprint. Give the 32 bytes that keytool -list prints");
                }
            }
            if (timeLimit.compareTo(Duration.ofSeconds(1)) < 0 || timeLimit.compareTo(Duration.ofDays(365)) > 0) {
                throw new IllegalArgumentException("time-limit must be from 1 s to 365 d");
            }
        }
    }

    interface Outputs {
        /** The launcher, which checks a jar and makes each change. */
        @Output
        UpdateDesk desk();

        /** Tells how long the trial has left. */
        @Output
        TrialClock clock();

        /** A swap by command has begun its trial. */
        @Event(severity = Severity.ACTIVITY_HI, format = "Swapped {} in. Confirm within {} s, or it rolls back")
        void awaitingConfirmation(@MaxLength(Folder.MAX_PATH_BYTES) String path, @U32 long seconds);

        /** A jar is missing, or is not signed, whole, by a trusted key. Nothing of it was loaded. */
        @Event(severity = Severity.WARNING_HI, format = "The jar was not loaded: {}")
        void jarRejected(@MaxLength(REASON) String reason);

        /** The update replaces the updater itself, so its command is answered first. The reporter's events tell how it ends. */
        @Event(severity = Severity.ACTIVITY_HI, format = "The update has begun, and includes the updater")
        void updatingItself();

        /** Whether any bundle is on trial, by command or otherwise. */
        @Telemetry
        void onTrial(boolean onTrial);

        /** Until the trial rolls back by itself. It is 0 with no trial, or no limit. */
        @Telemetry(unit = "s")
        void timeLeft(@U32 long seconds);

        /** How many jars were not loaded. */
        @Telemetry(warnAbove = 0)
        void rejectedJars(@U32 int count);
    }

    private final Outputs out;
    private final Settings settings;
    private final Context context;
    private int rejectedJars;

    Updater(Outputs out, Settings settings, Context context) {
        this.out = out;
        this.settings = settings;
        this.context = context;
    }

    @SetUp
    void setUp() {
        out.rejectedJars(rejectedJars);
        publishTrial();
    }

    /** Publishes the state of the trial. */
    @Input(type = Tick.class, kind = Kind.ASYNC, merge = true)
    void tick(long time, int count) {
        publishTrial();
    }

    /**
     * Swaps a signed jar in, on trial.
     *
     * @param path in the state directory's files
     */
    @Command(kind = Kind.ASYNC)
    CommandStatus swap(@MaxLength(Folder.MAX_PATH_BYTES) String path) {
        try (Source jar = context.files().open(path)) {
            UpdateReply reply = out.desk()
                    .carryOut(new UpdateRequest.Swap(name(), jar, settings.trustedKeys(), settings.timeLimit()));
            if (reply.result() == UpdateReply.Result.DONE) {
                out.awaitingConfirmation(path, settings.timeLimit().toSeconds());
            }
            return answer(reply);
        } catch (FileException e) {
            return answer(new UpdateReply(UpdateReply.Result.UNFIT, e.getMessage()));
        }
    }

    /** Ends the trial, and has every later start use what runs now. */
    @Command(kind = Kind.ASYNC)
    CommandStatus confirm() {
        return answer(out.desk().carryOut(new UpdateRequest.Confirm(name())));
    }

    /** Ends the trial by returning to the confirmed bundles. */
    @Command(kind = Kind.ASYNC)
    CommandStatus rollback() {
        return answer(out.desk().carryOut(new UpdateRequest.Rollback(name())));
    }

    private CommandStatus answer(UpdateReply reply) {
        publishTrial();
        return switch (reply.result()) {
            case DONE -> CommandStatus.SUCCESS;
            case BEGUN -> {
                out.updatingItself();
                yield CommandStatus.SUCCESS;
            }
            case UNFIT -> {
                out.jarRejected(reply.reason());
                out.rejectedJars(++rejectedJars);
                yield CommandStatus.FAILURE;
            }
            case REFUSED -> CommandStatus.FAILURE;
        };
    }

    private void publishTrial() {
        long nanos = out.clock().nanosLeft();
        out.onTrial(nanos != TrialClock.NO_TRIAL);
        boolean limited = nanos != TrialClock.NO_TRIAL && nanos != TrialClock.NO_LIMIT;
        out.timeLeft(limited ? (nanos + NANOS_PER_SECOND - 1) / NANOS_PER_SECOND : 0);
    }

    private String name() {
        return context.self().name();
    }
}
