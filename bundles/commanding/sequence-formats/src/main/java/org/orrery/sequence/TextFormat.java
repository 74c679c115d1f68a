package org.orrery.sequence;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.orrery.file.UserText;
import org.orrery.model.CommandDefinition;
import org.orrery.model.Entry;
import org.orrery.model.Type;

/** Reads F Prime's text format, and the statements that Orrery adds to it. A bad line becomes a step like any other. */
final class TextFormat {

    private static final Type TIMES = new Type.Int(32, true, 1, 1_000_000_000);
    private static final List<String> KEYWORDS =
            List.of("wait", "if", "else", "end", "repeat", "call", "try", "timeout", "fail");

    private final Vocabulary vocabulary;
    private final Parsed parsed;
    private final Blocks blocks;

    TextFormat(Vocabulary vocabulary, Parsed parsed) {
        this.vocabulary = vocabulary;
        this.parsed = parsed;
        blocks = new Blocks(parsed);
    }

    void read(byte[] content) {
        Iterator<String> lines;
        try {
            lines = UserText.decode(content, ';').lines().iterator();
        } catch (UserText.Unreadable e) {
            parsed.refuse(e.line(), new Mistake("Not readable: " + e.getMessage()));
            return;
        }
        for (int line = 1; lines.hasNext(); line++) {
            String text = lines.next().strip();
            if (text.isEmpty() || text.startsWith(";")) {
                continue;
            } else if (line > Sequence.MAX_LINES) {
                parsed.refuse(0, new Mistake("A file has at most " + Sequence.MAX_LINES + " lines. Split it."));
                return;
            } else if (text.indexOf('\0') >= 0) {
                parsed.refuse(0, new Mistake("The file is neither text nor a binary sequence."));
                return;
            } else if (!parsed.admit(line)) {
                return;
            }
            try {
                readLine(line, Word.of(text));
            } catch (Mistake mistake) {
                parsed.refuse(line, mistake);
            }
        }
        blocks.refuseThoseOpen();
    }

    private void readLine(int line, List<Word> all) throws Mistake {
        if (all.isEmpty()) {
            return;
        }
        boolean tagged = TimeTags.isMeant(all.get(0));
        List<Word> words = tagged ? rest(all) : all;
        Start start = Start.AT_ONCE;
        try {
            start = tagged ? TimeTags.read(all.get(0).text()) : start;
        } catch (Mistake mistake) {
            // The rest is read too, as it may open or close a block.
            parsed.refuse(line, mistake);
        }
        if (words.isEmpty()) {
            throw new Mistake("Nothing follows the time tag. For a delay alone, write: wait 5 s");
        }
        Word first = words.get(0);
        if (first.is("else") || first.is("end")) {
            continueBlock(line, words);
            if (tagged) {
                throw new Mistake(first.text() + " takes no time tag. Put it on the next line.");
            }
            return;
        } else if (first.is("if")) {
            blocks.openIf(line);
        } else if (first.is("repeat")) {
            blocks.openRepeat(line);
        }
        parsed.add(line, start, action(first, rest(words)));
    }

    private void continueBlock(int line, List<Word> words) throws Mistake {
        boolean isElseIf =
                words.get(0).is("else") && words.size() > 1 && words.get(1).is("if");
        if (words.get(0).is("end")) {
            blocks.end(line);
        } else {
            blocks.otherwise(line, isElseIf);
        }
        if (isElseIf) {
            parsed.add(line, Start.AT_ONCE, branch(words.subList(2, words.size())));
        } else if (words.size() > 1) {
            throw new Mistake(words.get(0).text() + " stands alone on its line.");
        }
    }

    private Action action(Word first, List<Word> words) throws Mistake {
        return switch (first.quoted() ? "" : first.text().toLowerCase(Locale.ROOT)) {
            case "wait" ->
                !words.isEmpty() && words.get(0).is("until")
                        ? waitUntil(rest(words))
                        : new Action.Wait(nanos("wait", words));
            case "if" -> branch(words);
            case "repeat" ->
                new Action.Repeat(((Number) Arguments.literal("repeat", TIMES, Word.join(words))).intValue());
            case "call" -> call(words);
            case "timeout" -> timeout(words);
            case "fail" -> new Action.Fail(words.isEmpty() ? "it says so" : Word.join(words));
            case "try" -> {
                if (words.isEmpty()) {
                    throw new Mistake("try takes a command.");
                }
                yield send(words.get(0).text(), rest(words), true);
            }
            default -> send(first.text(), words, false);
        };
    }

    private Action send(String name, List<Word> words, boolean mayFail) throws Mistake {
        if (name.startsWith("#") || name.startsWith("//")) {
            throw new Mistake("A comment starts with a semicolon.");
        } else if (name.chars().anyMatch(Character::isISOControl)) {
            throw new Mistake("The line has a control character, such as a terminal's colour code. Take it out.");
        } else if (!name.contains(".")) {
            List<String> known = new ArrayList<>(KEYWORDS);
            known.addAll(vocabulary.dictionary().commands().names());
            throw new Mistake(
                    name + " is neither a keyword nor a command's full name." + vocabulary.suggestion(name, known));
        }
        Entry<CommandDefinition> command = vocabulary.command(name);
        return Vocabulary.send(command, Arguments.pack(command, words), mayFail);
    }

    private Action waitUntil(List<Word> words) throws Mistake {
        int within = indexOfWithin(words);
        if (within == words.size()) {
            throw new Mistake("wait until needs a time limit. End the line with one, as in: within 5 min");
        }
        return new Action.Await(Comparison.read(words.subList(0, within), vocabulary), limit(words, within));
    }

    private Action branch(List<Word> words) throws Mistake {
        int within = indexOfWithin(words);
        return new Action.Branch(Comparison.read(words.subList(0, within), vocabulary), limit(words, within), 1);
    }

    private static Action call(List<Word> words) throws Mistake {
        if (words.size() != 1 || words.get(0).text().matches("([/\\\\].*)?")) {
            throw new Mistake("call takes one path, which starts from the folder of this file.");
        }
        return new Action.Call(words.get(0).text());
    }

    private static Action timeout(List<Word> words) throws Mistake {
        long nanos = nanos("timeout", words);
        if (nanos == 0) {
            throw new Mistake("No response can come in no time. Give a timeout above zero.");
        }
        return new Action.Timeout(nanos);
    }

    private static int indexOfWithin(List<Word> words) {
        for (int index = words.size() - 1; index >= 0; index--) {
            if (words.get(index).is("within")) {
                return index;
            }
        }
        return words.size();
    }

    private static long limit(List<Word> words, int within) throws Mistake {
        return within == words.size() ? 0 : nanos("within", words.subList(within + 1, words.size()));
    }

    private static long nanos(String keyword, List<Word> words) throws Mistake {
        return ((Duration) Arguments.literal(keyword, new Type.Interval(), Word.join(words))).toNanos();
    }

    private static List<Word> rest(List<Word> words) {
        return words.subList(1, words.size());
    }
}
