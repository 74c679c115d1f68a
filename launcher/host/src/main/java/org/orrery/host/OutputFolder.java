package org.orrery.host;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.orrery.dictionary.DictionaryException;
import org.orrery.dictionary.GeneratedFolder;

/** The folder into which a verb writes files that a user may then edit. */
final class OutputFolder {
    private OutputFolder() {}

    static void update(Path folder, Map<String, String> files, Orrery program) throws Failure {
        try {
            new GeneratedFolder(folder)
                    .update(files)
                    .forEach(kept -> program.err().println("Kept your edited " + kept + "."));
        } catch (DictionaryException e) {
            throw new Failure(Failure.reason(e));
        } catch (IOException e) {
            throw new Failure("Cannot write to " + folder + ": " + Failure.reason(e) + ".");
        }
    }
}
