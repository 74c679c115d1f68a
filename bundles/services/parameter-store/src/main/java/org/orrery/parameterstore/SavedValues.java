package org.orrery.parameterstore;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.orrery.file.FileException;
import org.orrery.file.FileFault;
import org.orrery.file.Folder;
import org.orrery.file.SealedFile;
import org.orrery.model.Names;
import org.orrery.parameter.ParameterState;
import org.orrery.parameter.StoredValue;

/** The saved values, by name, and their file. It holds one {@link StoredValue#line} for each. */
final class SavedValues {
    static final int MAX_VALUES = 4096;
    static final String PATH = "saved";
    static final String SET_ASIDE = ".unread";

    private static final SealedFile FILE = new SealedFile(PATH, "orrery-parameters", 1);

    private final Map<String, StoredValue> byKey = new TreeMap<>();

    SavedValues(List<StoredValue> values) {
        values.forEach(value -> byKey.put(Names.key(value.name()), value));
    }

    /**
     * Adds those values of the file that it lacks.
     *
     * @return what was wrong with one of the two copies
     * @throws FileException if neither can be read
     */
    Optional<String> addFrom(Folder folder) throws FileException {
        Optional<SealedFile.Content> content = FILE.read(folder);
        try {
            content.stream()
                    .flatMap(found -> found.lines().stream())
                    .map(StoredValue::parse)
                    .toList()
                    .forEach(value -> byKey.putIfAbsent(Names.key(value.name()), value));
        } catch (IllegalArgumentException e) {
            throw new FileException(FileFault.DAMAGED, "in " + PATH + ", " + e.getMessage());
        }
        return content.flatMap(SealedFile.Content::damage);
    }

    void writeTo(Folder folder) throws FileException {
        if (byKey.size() > MAX_VALUES) {
            throw new FileException(
                    FileFault.TOO_MANY,
                    "at most " + MAX_VALUES + " values can be saved. Prune those that are not in use");
        }
        FILE.write(folder, byKey.values().stream().map(StoredValue::line).toList());
    }

    /** Moves a file that cannot be read out of the way of the next, since a person or a later release may still read it. */
    static void setAside(Folder folder) throws FileException {
        for (String copy : List.of(PATH, PATH + ".spare")) {
            if (folder.find(copy).isPresent()) {
                folder.move(copy, copy + SET_ASIDE);
            }
        }
    }

    List<StoredValue> all() {
        return List.copyOf(byKey.values());
    }

    /**
     * Takes what has been set, and lets go of what has been reset. Any other entry stays, and so does one that was refused.
     *
     * @return how many entries changed
     */
    int follow(List<ParameterState> states) {
        int changed = 0;
        for (ParameterState state : states) {
            String key = Names.key(state.name());
            if (state.origin() == ParameterState.Origin.SET) {
                changed += state.stored().equals(byKey.put(key, state.stored())) ? 0 : 1;
            } else if (state.origin() == ParameterState.Origin.RESET) {
                changed += byKey.remove(key) == null ? 0 : 1;
            }
        }
        return changed;
    }

    /** The entries that their parameters have refused, and those that no parameter has the name of. */
    List<StoredValue> unusedBy(List<ParameterState> states) {
        Map<String, StoredValue> unused = new TreeMap<>(byKey);
        states.stream()
                .filter(state -> state.origin() != ParameterState.Origin.DEFAULT)
                .forEach(state -> unused.remove(Names.key(state.name())));
        return List.copyOf(unused.values());
    }

    int remove(List<StoredValue> values) {
        values.forEach(value -> byKey.remove(Names.key(value.name())));
        return values.size();
    }
}
