package org.orrery.sequence;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.orrery.model.Dictionary;

/** Reads a file and those that it calls, each once, and lays their steps end to end. */
final class Linker {

    private final Library library;
    private final Vocabulary vocabulary;
    private final List<Step> steps = new ArrayList<>();
    private final Map<String, Integer> entries = new HashMap<>();
    private final Map<String, byte[]> sources = new HashMap<>();

    /** The files whose calls are being followed, the outermost first. */
    private final List<String> callers = new ArrayList<>();

    private int bytesLeft = Sequence.MAX_BYTES;
    private int statementsLeft = Sequence.MAX_STATEMENTS;

    Linker(Library library, Dictionary dictionary) {
        this.library = library;
        vocabulary = new Vocabulary(dictionary);
    }

    Sequence link(String path) {
        try {
            add(path, read(path));
        } catch (Mistake unread) {
            entries.put(path, 0);
            steps.add(unread.at(path, 0));
            steps.add(new Step(path, 0, new Action.Return()));
        }
        return new Sequence(steps, entries, sources);
    }

    private void add(String file, byte[] content) {
        int entry = steps.size();
        sources.put(file, content);
        entries.put(file, entry);
        steps.addAll(parse(file, content));
        int end = steps.size();
        steps.add(new Step(file, 0, new Action.Return()));

        callers.add(file);
        for (int index = entry; index < end; index++) {
            Step step = steps.get(index);
            if (step.action() instanceof Action.Call call) {
                Action followed = follow(FilePaths.beside(file, call.file()));
                steps.set(index, step.with(followed));
            }
        }
        callers.remove(file);
    }

    private List<Step> parse(String file, byte[] content) {
        Parsed parsed = new Parsed(file, statementsLeft);
        if (BinaryFormat.isMeant(content)) {
            new BinaryFormat(vocabulary, parsed).read(content);
        } else {
            new TextFormat(vocabulary, parsed).read(content);
        }
        if (parsed.size() == 0) {
            parsed.refuse(0, new Mistake("The file has nothing to run."));
        }
        statementsLeft = parsed.statementsLeft();
        return parsed.steps();
    }

    private Action follow(String file) {
        try {
            if (callers.contains(file)) {
                throw new Mistake("The calls go round: " + String.join(" calls ", callers) + " calls " + file
                        + ". For a loop, use repeat.");
            } else if (!entries.containsKey(file)) {
                if (entries.size() == Sequence.MAX_FILES) {
                    throw new Mistake("A sequence has at most " + Sequence.MAX_FILES
                            + " files, and this is one more. Join some of them.");
                }
                add(file, read(FilePaths.asSpeltIn(library, file)));
            }
            return new Action.Call(file);
        } catch (Mistake mistake) {
            return mistake.action();
        }
    }

    private byte[] read(String path) throws Mistake {
        try {
            byte[] content = library.read(path, Sequence.MAX_BYTES);
            if (content.length > bytesLeft) {
                throw new Mistake("With " + path + " the files have more than " + Sequence.MAX_BYTES
                        + " bytes together. Run them as separate sequences.");
            }
            bytesLeft -= content.length;
            return content;
        } catch (IOException e) {
            throw new Mistake(e.getMessage() + ".");
        }
    }
}
