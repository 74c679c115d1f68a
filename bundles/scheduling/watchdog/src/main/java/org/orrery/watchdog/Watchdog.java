package org.orrery.watchdog;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.orrery.component.Command;
import org.orrery.component.CommandStatus;
import org.orrery.component.Context;
import org.orrery.component.Default;
import org.orrery.component.Event;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.Migrate;
import org.orrery.component.OnResume;
import org.orrery.component.Output;
import org.orrery.component.Passive;
import org.orrery.component.SetUp;
import org.orrery.component.Severity;
import org.orrery.component.Telemetry;
import org.orrery.connector.Pet;
import org.orrery.connector.Tick;
import org.orrery.model.Names;
import org.orrery.packed.Length;
import org.orrery.packed.MaxLength;
import org.orrery.packed.Range;
import org.orrery.packed.U16;

/**
 * Reports whatever has stopped petting it, and pets a watchdog further down while all that is critical is alive.
 *
 * <p>It counts ticks and reads no clock, so setting the time cannot trip it.
 */
@Passive
public final class Watchdog {
    private static final int NAME_BYTES = 64;
    private static final int MAX_LIMIT = 65_534;
    /** A channel has a fixed size, and more than this is hard to read. List_Entries shows any number. */
    private static final int PUBLISHED = 8;

    interface Outputs {
        /** Goes out on every tick, with the tick's count, unless a critical entry is late. */
        @Output(optional = true)
        Pet pet();

        /** An entry has gone without a pet for more ticks than its limit. */
        @Event(severity = Severity.WARNING_HI, format = "{} has not petted the watchdog for more than {} ticks")
        void componentExceededPetLimit(@MaxLength(NAME_BYTES) String entry, @U16 int limit);

        /** An entry whose action is Error_Fault has exceeded its limit. */
        @Event(severity = Severity.FATAL, format = "Watchdog fault: {} (entry {}) has stopped")
        void petFault(@MaxLength(NAME_BYTES) String entry, @U16 int index);

        /** A critical entry is late, so the downstream pet was withheld on this tick. */
        @Event(
                severity = Severity.WARNING_HI,
                format = "{} is critical and late: the downstream pet is withheld",
                throttle = 10,
                throttleSeconds = 10)
        void criticalTaskNotPetting(@MaxLength(NAME_BYTES) String entry);

        /** An entry that was late has petted again. */
        @Event(severity = Severity.ACTIVITY_HI, format = "{} is petting the watchdog again")
        void pettingResumed(@MaxLength(NAME_BYTES) String entry);

        /** The checks were commanded on. */
        @Event(severity = Severity.ACTIVITY_HI, format = "Watchdog checks are on")
        void checksEnabled();

        /** The checks were commanded off. */
        @Event(severity = Severity.WARNING_LO, format = "Watchdog checks are off")
        void checksDisabled();

        /** How an entry is watched, after a change or on request. */
        @Event(severity = Severity.ACTIVITY_HI, format = "{} (entry {}): limit {} ticks, action {}, critical {}")
        void entryState(
                @MaxLength(NAME_BYTES) String entry, @U16 int index, @U16 int limit, Action action, boolean critical);

        /** A command named an entry that does not exist. */
        @Event(severity = Severity.WARNING_LO, format = "There is no entry {}. List_Entries shows them")
        void unknownEntry(@MaxLength(NAME_BYTES) String entry);

        /** Whether the entries are being checked. */
        @Telemetry
        void checking(boolean on);

        /** How many entries are past their limits. */
        @Telemetry(warnAbove = 0)
        void lateEntries(@U16 int count);

        /** The limits of the first 8 entries, and 0 where there is none. */
        @Telemetry(unit = "ticks")
        void limits(@Length(PUBLISHED) @U16 int[] ticks);

        /** The actions of the first 8 entries. */
        @Telemetry
        void actions(@Length(PUBLISHED) Action[] actions);
    }

    /** What happens when an entry exceeds its limit. */
    enum Action {
        /** Nothing: it is not checked. */
        DISABLED,
        /** A warning. */
        WARN,
        /** A FATAL event, and the warning. */
        ERROR_FAULT
    }

    /**
     * One thing to watch.
     *
     * @param name what events and commands call it
     * @param limit how many of the watchdog's ticks may pass without a pet
     * @param action what happens on the tick after that: nothing; the warning Component_Exceeded_Pet_Limit; or the
     *     FATAL Pet_Fault, and then that warning
     * @param critical whether the output pet is withheld, with Critical_Task_Not_Petting, on each tick while it is late
     */
    record Entry(
            String name,
            @U16 @Range(min = 1, max = MAX_LIMIT) int limit,
            @Default("warn") Action action,
            @Default("false") boolean critical) {}

    /**
     * What to watch.
     *
     * @param entries what to watch: one for each index of pets. The launcher adds one for each rate group
     */
    record Settings(List<Entry> entries) {}

    private final Outputs out;
    private final Settings settings;

    private final Watch[] watches;
    private boolean checking = true;
    private int lateEntries;

    Watchdog(Outputs out, Settings settings, Context context) {
        check(settings.entries(), context.inputSize("pets"));
        this.out = out;
        this.settings = settings;
        watches = settings.entries().stream().map(Watch::new).toArray(Watch[]::new);
    }

    /** Entries are matched by name, since they may have come, gone or moved. */
    @Migrate("watches")
    void takeOver(Watch[] before) {
        lateEntries = 0;
        for (Watch watch : watches) {
            for (Watch earlier : before) {
                if (watch.hasNameOf(earlier)) {
                    watch.takeOver(earlier);
                }
            }
            lateEntries += watch.isLate() ? 1 : 0;
        }
    }

    @SetUp
    @OnResume
    void publishState() {
        out.checking(checking);
        out.lateEntries(lateEntries);
        publishEntries();
    }

    /** Signs of life, each from the entry of the same index. */
    @Input(type = Pet.class, kind = Kind.SYNC, size = Input.ANY)
    void pets(int index, int count) {
        if (index < watches.length) {
            watches[index].pet();
        }
    }

    /** Checks the entries. Their limits are counted in these ticks. */
    @Input(type = Tick.class, kind = Kind.GUARDED)
    void tick(long time, int count) {
        int late = 0;
        boolean withhold = false;
        for (int i = 0; checking && i < watches.length; i++) {
            Entry entry = settings.entries().get(i);
            if (isLate(i, entry.name())) {
                late++;
                if (entry.critical()) {
                    withhold = true;
                    out.criticalTaskNotPetting(entry.name());
                }
            }
        }
        if (late != lateEntries) {
            lateEntries = late;
            out.lateEntries(late);
        }
        if (!withhold) {
            out.pet().pet(count);
        }
    }

    /** Turns the checks back on. */
    @Command(kind = Kind.GUARDED)
    void enableChecks() {
        checking = true;
        out.checking(true);
        out.checksEnabled();
    }

    /** Turns every check off, and clears the counts. The downstream pet goes out on every tick meanwhile. */
    @Command(kind = Kind.GUARDED)
    void disableChecks() {
        checking = false;
        for (Watch watch : watches) {
            watch.restart();
        }
        out.checking(false);
        out.checksDisabled();
    }

    /**
     * Changes an entry's limit, and clears its count.
     *
     * @param entry its name, or its index from 0
     * @param ticks how many may pass without a pet
     */
    @Command(kind = Kind.GUARDED)
    CommandStatus setLimit(@MaxLength(NAME_BYTES) String entry, @U16 @Range(min = 1, max = MAX_LIMIT) int ticks) {
        return change(entry, watch -> watch.setLimit(ticks));
    }

    /**
     * Changes what happens when an entry exceeds its limit.
     *
     * @param entry its name, or its index from 0
     */
    @Command(kind = Kind.GUARDED)
    CommandStatus setAction(@MaxLength(NAME_BYTES) String entry, Action action) {
        return change(entry, watch -> watch.setAction(action));
    }

    /** Raises Entry_State for each entry. */
    @Command(kind = Kind.GUARDED)
    void listEntries() {
        for (int i = 0; i < watches.length; i++) {
            describe(i);
        }
    }

    private boolean isLate(int index, String name) {
        Watch watch = watches[index];
        Watch.Finding finding = watch.tick();
        if (finding == Watch.Finding.NEWLY_LATE) {
            if (watch.action() == Action.ERROR_FAULT) {
                out.petFault(name, index);
            }
            out.componentExceededPetLimit(name, watch.limit());
        } else if (finding == Watch.Finding.BACK) {
            out.pettingResumed(name);
        }
        return finding == Watch.Finding.NEWLY_LATE || finding == Watch.Finding.STILL_LATE;
    }

    private CommandStatus change(String entry, Consumer<Watch> change) {
        for (int i = 0; i < watches.length; i++) {
            if (Names.match(entry, settings.entries().get(i).name()) || entry.equals(Integer.toString(i))) {
                change.accept(watches[i]);
                publishEntries();
                describe(i);
                return CommandStatus.SUCCESS;
            }
        }
        out.unknownEntry(entry);
        return CommandStatus.FAILURE;
    }

    private void describe(int index) {
        Entry entry = settings.entries().get(index);
        out.entryState(entry.name(), index, watches[index].limit(), watches[index].action(), entry.critical());
    }

    private void publishEntries() {
        int[] limits = new int[PUBLISHED];
        Action[] actions = new Action[PUBLISHED];
        for (int i = 0; i < PUBLISHED; i++) {
            limits[i] = i < watches.length ? watches[i].limit() : 0;
            actions[i] = i < watches.length ? watches[i].action() : Action.DISABLED;
        }
        out.limits(limits);
        out.actions(actions);
    }

    private static void check(List<Entry> entries, int pets) {
        Set<String> names = new HashSet<>();
        for (Entry entry : entries) {
            if (entry.name().matches("\\s*\\d*\\s*")) {
                throw new IllegalArgumentException("\"" + entry.name()
                        + "\" cannot name an entry, since commands take a number as an index. Use a word");
            } else if (!names.add(Names.key(entry.name()))) {
                throw new IllegalArgumentException("two entries are named " + entry.name() + ". Rename one");
            }
        }
        if (entries.size() > pets) {
            throw new IllegalArgumentException("nothing can pet the entry "
                    + entries.get(pets).name() + ". Connect an output to pets[" + pets + "], or remove the entry");
        }
    }
}
