package org.orrery.testkit;

import java.util.Optional;
import org.orrery.component.Command;
import org.orrery.component.CommandStatus;
import org.orrery.component.Context;
import org.orrery.component.Kind;
import org.orrery.component.Passive;
import org.orrery.file.Draft;
import org.orrery.file.FileException;
import org.orrery.file.Folder;
import org.orrery.packed.Bytes;

/** Keeps a file open from one command to the next. */
@Passive
final class Scribe {
    private final Folder files;
    private Optional<Draft> draft = Optional.empty();

    Scribe(Context context) {
        files = context.files();
    }

    @Command(kind = Kind.GUARDED)
    CommandStatus add(byte value) {
        try {
            if (draft.isEmpty()) {
                draft = Optional.of(files.draft("notes"));
            }
            draft.get().write(draft.get().size(), Bytes.of(value));
            if (value == 0) {
                draft.get().commit();
            }
            return CommandStatus.SUCCESS;
        } catch (FileException e) {
            return CommandStatus.FAILURE;
        }
    }
}
