package org.orrery.parameterstore;

import static org.orrery.component.Kind.ASYNC;
import static org.orrery.component.Severity.ACTIVITY_HI;
import static org.orrery.component.Severity.ACTIVITY_LO;
import static org.orrery.component.Severity.WARNING_HI;
import static org.orrery.component.Severity.WARNING_LO;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.orrery.component.Active;
import org.orrery.component.Command;
import org.orrery.component.CommandStatus;
import org.orrery.component.Context;
import org.orrery.component.Event;
import org.orrery.component.SetUp;
import org.orrery.component.Telemetry;
import org.orrery.file.FileException;
import org.orrery.file.FileFault;
import org.orrery.file.Folder;
import org.orrery.packed.MaxLength;
import org.orrery.packed.U16;
import org.orrery.parameter.ParameterBank;
import org.orrery.parameter.ParameterException;
import org.orrery.parameter.ParameterKeeper;
import org.orrery.parameter.ParameterState;
import org.orrery.parameter.ParameterTable;
import org.orrery.parameter.StoredValue;

/**
 * Sets, loads, saves and dumps the parameters of every instance, and restores the saved ones at a start.
 *
 * <p>It also runs the commands with which each instance sets and saves one parameter. The runtime holds the values, so they
 * stay as they are when this is swapped or stopped.
 */
@Active(queueDepth = 32)
public final class ParameterStore {
    /** A list of events ends here, so that it cannot crowd out others. */
    static final int MAX_LISTED = 100;

    private static final int PATH = Folder.MAX_PATH_BYTES;
    private static final int NAME = 80;
    private static final int VALUE = 80;
    private static final int REASON = 240;

    interface Outputs {
        /** A parameter was set by its own command. */
        @Event(severity = ACTIVITY_HI, format = "{} is now {}")
        void valueSet(@MaxLength(NAME) String parameter, @MaxLength(2 * VALUE) String value);

        /** All of a table has come into force. */
        @Event(severity = ACTIVITY_HI, format = "Loaded {}. Values: {}, changed: {}")
        void tableLoaded(@MaxLength(PATH) String path, @U16 int values, @U16 int changed);

        /** A table would be accepted as things stand. Nothing has changed. */
        @Event(severity = ACTIVITY_HI, format = "{} is valid. Values: {}")
        void tableValid(@MaxLength(PATH) String path, @U16 int values);

        /** One cause for which a value, a table or a reset was refused. */
        @Event(severity = WARNING_LO, format = "{}")
        void refused(@MaxLength(REASON) String reason);

        /** A table was refused, for the causes that have just been given. */
        @Event(severity = WARNING_HI, format = "{} is refused, and no parameter has changed")
        void tableRefused(@MaxLength(PATH) String path);

        /** Every parameter is back at its default. What is saved is as it was. */
        @Event(severity = ACTIVITY_HI, format = "Every parameter is at its default. Changed: {}")
        void defaultsRestored(@U16 int changed);

        /** The saved values have been written, and will outlive a power cut. */
        @Event(severity = ACTIVITY_HI, format = "Saved. Changes: {}, values in the file: {}")
        void saved(@U16 int changes, @U16 int values);

        /** The saved values could not be written. The file has the old values or the new, and no mix of them. */
        @Event(severity = WARNING_HI, format = "Cannot save: {}")
        void saveFailed(@MaxLength(REASON) String reason);

        /** The saved values have been read at a start. */
        @Event(severity = ACTIVITY_HI, format = "Saved values read: {}, not in use: {}")
        void restored(@U16 int values, @U16 int unused);

        /** A saved value is of a parameter that the system does not have. It stays in the file until that is pruned. */
        @Event(severity = WARNING_LO, format = "{} is saved, and is not a parameter")
        void savedValueUnknown(@MaxLength(NAME) String parameter);

        /** One copy of the saved values was damaged. The other was used, and both are written again. */
        @Event(severity = WARNING_HI, format = "Using the other copy of the saved values, as {}")
        void copyDamaged(@MaxLength(REASON) String reason);

        /** Neither copy could be read. The next save renames them, with .unread at the end, and writes new ones. */
        @Event(severity = WARNING_HI, format = "Cannot read the saved values: {}")
        void savedValuesUnreadable(@MaxLength(REASON) String reason);

        /** The values in force have been written as a table. */
        @Event(severity = ACTIVITY_HI, format = "Wrote {}. Values: {}")
        void dumped(@MaxLength(PATH) String path, @U16 int values);

        /** A table could not be written, and any file of that name is as it was. */
        @Event(severity = WARNING_HI, format = "Cannot dump: {}")
        void dumpFailed(@MaxLength(REASON) String reason);

        /** A comparison found a parameter that is not at its default. At most 100 are listed. */
        @Event(severity = ACTIVITY_LO, format = "{} is {}, and its default is {}")
        void differs(
                @MaxLength(NAME) String parameter, @MaxLength(VALUE) String value, @MaxLength(VALUE) String byDefault);

        /** A comparison has ended. */
        @Event(severity = ACTIVITY_HI, format = "Not at their defaults: {} of {}")
        void compared(@U16 int different, @U16 int parameters);

        /** How many parameters differ from their defaults, as of the start or the latest command. */
        @Telemetry
        void changed(@U16 int count);

        /** How many have been set or reset and not saved, as of the same moment. */
        @Telemetry
        void unsaved(@U16 int count);
    }

    private final Outputs out;
    private final Context context;
    private final ParameterBank bank;

    ParameterStore(Outputs out, Context context) {
        this.out = out;
        this.context = context;
        bank = context.keepParameters(new ParameterKeeper() {
            @Override
            public CommandStatus set(String name, String value) {
                return change(() -> {
                    bank.apply(Map.of(name, value));
                    out.valueSet(name, value);
                });
            }

            @Override
            public CommandStatus save(String name) {
                return rewrite(saved -> saved.follow(bank.all().stream()
                        .filter(state -> state.name().equals(name))
                        .toList()));
            }
        });
    }

    /** No fault of the file keeps the system from starting. */
    @SetUp
    void restore() {
        SavedValues saved = new SavedValues(bank.saved());
        try {
            Optional<String> damage = saved.addFrom(context.data());
            if (damage.isPresent()) {
                out.copyDamaged(damage.get());
                write(saved);
            }
        } catch (FileException e) {
            out.savedValuesUnreadable(e.getMessage());
        }
        bank.setSaved(saved.all());
        change(bank::restore);
        List<StoredValue> unused = saved.unusedBy(bank.all());
        unused.stream()
                .filter(value ->
                        context.system().dictionary().parameter(value.name()).isEmpty())
                .limit(MAX_LISTED)
                .forEach(value -> out.savedValueUnknown(value.name()));
        if (!saved.all().isEmpty()) {
            out.restored(saved.all().size(), unused.size());
        }
    }

    /**
     * Puts all of a table in force between two cycles, or none of it. Parameters that it does not name stay as they are.
     *
     * @param path of the table, in files/
     */
    @Command(kind = ASYNC)
    CommandStatus load(@MaxLength(PATH) String path) {
        return withTable(path, values -> out.tableLoaded(path, values.size(), bank.apply(values)));
    }

    /**
     * Checks a table and has its owners judge it, as Load does, and changes nothing.
     *
     * @param path of the table, in files/
     */
    @Command(kind = ASYNC)
    CommandStatus validate(@MaxLength(PATH) String path) {
        return withTable(path, values -> {
            bank.validate(values);
            out.tableValid(path, values.size());
        });
    }

    /** Saves every parameter that has been set or reset, for each later start. */
    @Command(kind = ASYNC)
    CommandStatus save() {
        return rewrite(saved -> saved.follow(bank.all()));
    }

    /**
     * Writes every value in force as a table, which Load takes.
     *
     * @param path in files/. A file that is there is replaced
     */
    @Command(kind = ASYNC)
    CommandStatus dump(@MaxLength(PATH) String path) {
        List<ParameterState> all = bank.all();
        byte[] table = ParameterTable.write(all);
        try {
            if (table.length > ParameterTable.MAX_BYTES) {
                throw new FileException(
                        FileFault.TOO_LARGE,
                        path + " would have more than " + ParameterTable.MAX_BYTES + " bytes, and would not load");
            }
            context.files().write(path, table);
        } catch (FileException e) {
            out.dumpFailed(e.getMessage());
            return CommandStatus.FAILURE;
        }
        out.dumped(path, all.size());
        return CommandStatus.SUCCESS;
    }

    /** Lists the parameters that differ from their defaults. */
    @Command(kind = ASYNC)
    void compare() {
        List<ParameterState> different = different();
        different.stream()
                .limit(MAX_LISTED)
                .forEach(state -> out.differs(
                        state.name(), state.text(), state.definition().defaultText()));
        out.compared(different.size(), bank.all().size());
        count();
    }

    /** Writes the channel of every parameter again, for a ground that has come late. */
    @Command(kind = ASYNC)
    void publish() {
        bank.publish();
        count();
    }

    /** Puts every parameter back to its default. A Save after it forgets their saved values. */
    @Command(kind = ASYNC)
    CommandStatus reset() {
        return change(() -> out.defaultsRestored(bank.reset()));
    }

    /** Forgets the saved values that are not in use: those that were refused, and those of parameters that have gone. */
    @Command(kind = ASYNC)
    CommandStatus prune() {
        return rewrite(saved -> saved.remove(saved.unusedBy(bank.all())));
    }

    private interface Change {
        void make() throws ParameterException;
    }

    private interface TableUse {
        void of(Map<String, String> values) throws ParameterException;
    }

    private CommandStatus change(Change change) {
        try {
            change.make();
            return CommandStatus.SUCCESS;
        } catch (ParameterException e) {
            e.reasons().stream().limit(MAX_LISTED).forEach(out::refused);
            return CommandStatus.FAILURE;
        } finally {
            count();
        }
    }

    private CommandStatus withTable(String path, TableUse use) {
        CommandStatus status = change(() -> use.of(read(path)));
        if (status != CommandStatus.SUCCESS) {
            out.tableRefused(path);
        }
        return status;
    }

    private Map<String, String> read(String path) throws ParameterException {
        ParameterTable table;
        try {
            table = ParameterTable.read(
                    context.files().read(path, ParameterTable.MAX_BYTES),
                    context.system().dictionary());
        } catch (FileException e) {
            throw new ParameterException(List.of(e.getMessage()));
        }
        if (!table.mistakes().isEmpty()) {
            throw new ParameterException(
                    table.mistakes().stream().map(mistake -> mistake.in(path)).toList());
        }
        return table.values();
    }

    /** The file is read first, so that nothing is lost from one that could not be read at the start. */
    private CommandStatus rewrite(ToIntFunction<SavedValues> edit) {
        SavedValues saved = new SavedValues(bank.saved());
        try {
            saved.addFrom(context.data()).ifPresent(out::copyDamaged);
        } catch (FileException unreadable) {
            out.savedValuesUnreadable(unreadable.getMessage());
            try {
                SavedValues.setAside(context.data());
            } catch (FileException e) {
                out.saveFailed(e.getMessage());
                return CommandStatus.FAILURE;
            }
        }
        int changes = edit.applyAsInt(saved);
        if (!write(saved)) {
            return CommandStatus.FAILURE;
        }
        bank.setSaved(saved.all());
        out.saved(changes, saved.all().size());
        count();
        return CommandStatus.SUCCESS;
    }

    private boolean write(SavedValues saved) {
        try {
            saved.writeTo(context.data());
            return true;
        } catch (FileException e) {
            out.saveFailed(e.getMessage());
            return false;
        }
    }

    private void count() {
        out.changed(different().size());
        out.unsaved(new SavedValues(bank.saved()).follow(bank.all()));
    }

    private List<ParameterState> different() {
        return bank.all().stream().filter(ParameterState::differsFromDefault).toList();
    }
}
