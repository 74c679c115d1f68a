package org.orrery.scaffold;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A pom as its owner wrote it. An edit changes only the characters that it must, which a parser and a writer of XML would not
 * do. Each byte is read as one character, so that any encoding which extends ASCII comes through.
 */
final class PomText {
    private static final String COMMENT = "<!--.*?-->";
    private static final Pattern MARKUP = Pattern.compile(
            COMMENT + "|<!\\[CDATA\\[.*?]]>|<(/?)([\\w.:-]+)(?:[^>\"'/]++|\"[^\"]*\"|'[^']*')*+(/?)>", Pattern.DOTALL);

    /** An element such as {@code project/parent/version}, with the place of its two tags. They are one if it is empty. */
    private record Element(String path, MatchResult open, MatchResult close) {}

    private final Path file;
    private final String text;
    private final List<Element> elements = new ArrayList<>();

    private PomText(Path file, String text) throws ScaffoldException {
        this.file = file;
        this.text = text;
        Deque<Element> open = new ArrayDeque<>();
        for (Matcher tag = MARKUP.matcher(text); tag.find(); ) {
            String name = tag.group(2);
            if (name == null) {
                continue;
            }
            MatchResult here = tag.toMatchResult();
            if (tag.group(1).isEmpty()) {
                open.push(new Element(open.isEmpty() ? name : open.getFirst().path() + "/" + name, here, here));
            }
            if (!tag.group(1).isEmpty() || !tag.group(3).isEmpty()) {
                Element started = open.poll();
                if (started == null || !started.open().group(2).equals(name)) {
                    throw malformed(tag.start(), "</" + name + "> closes no <" + name + ">");
                }
                elements.add(new Element(started.path(), started.open(), here));
            }
        }
        if (!open.isEmpty() || find("project").isEmpty()) {
            throw malformed(text.length(), "there is no whole <project>");
        }
    }

    static PomText read(Path file) throws IOException, ScaffoldException {
        return new PomText(file, Files.readString(file, StandardCharsets.ISO_8859_1));
    }

    /** The text of each element at a path under {@code project}. */
    List<String> values(String path) {
        return elements.stream()
                .filter(element -> element.path().equals("project/" + path))
                .map(element -> isEmpty(element)
                        ? ""
                        : text.substring(element.open().end(), element.close().start()))
                .map(content -> content.replaceAll("(?s)" + COMMENT, "").strip())
                .toList();
    }

    String value(String path) throws ScaffoldException {
        require("project/" + path);
        return values(path).get(0);
    }

    PomText withValue(String path, String value) throws ScaffoldException {
        Element element = require("project/" + path);
        if (isEmpty(element)) {
            return opened(element).withValue(path, value);
        }
        return new PomText(
                file, Lines.splice(text, element.open().end(), element.close().start(), value));
    }

    /** Adds a last child to a list such as {@code modules}, which is made if need be. Each two spaces of its margins are a level. */
    PomText withEntry(String list, String xml) throws ScaffoldException {
        Optional<Element> found = find("project/" + list);
        if (found.isEmpty()) {
            return withChild(require("project"), "<" + list + ">\n" + xml.indent(2) + "</" + list + ">");
        }
        return isEmpty(found.get()) ? opened(found.get()).withEntry(list, xml) : withChild(found.get(), xml);
    }

    void addTo(Changes changes) {
        changes.put(file, text.getBytes(StandardCharsets.ISO_8859_1));
    }

    private PomText withChild(Element parent, String xml) throws ScaffoldException {
        String level = marginOf(elements.stream()
                .filter(element -> element.path().matches("project/[^/]+"))
                .findFirst()
                .orElse(parent));
        String margin = marginOf(parent);
        int close = parent.close().start();
        boolean closesOnItsOwnLine = Lines.before(text, close).isBlank();
        String closed = closesOnItsOwnLine ? text : Lines.splice(text, close, close, Lines.ending(text) + margin);
        int afterLast = text.substring(0, close).stripTrailing().length();
        return new PomText(file, Lines.insert(closed, afterLast, margin + level, xml.replace("  ", level)));
    }

    /** Writes an empty element with two tags. */
    private PomText opened(Element element) throws ScaffoldException {
        int end = element.open().end();
        return new PomText(
                file, Lines.splice(text, end - 2, end, "></" + element.open().group(2) + ">"));
    }

    private String marginOf(Element element) {
        return Lines.before(text, element.open().start()).replaceFirst("\\S.*", "");
    }

    private Optional<Element> find(String path) {
        return elements.stream().filter(element -> element.path().equals(path)).findFirst();
    }

    private Element require(String path) throws ScaffoldException {
        return find(path).orElseThrow(() -> new ScaffoldException(file + " has no " + path + ". Give it one."));
    }

    private ScaffoldException malformed(int index, String fault) {
        long line = text.substring(0, index).chars().filter(c -> c == '\n').count() + 1;
        return new ScaffoldException(file + ":" + line + ": " + fault + ". Mend the file; mvn validate says more.");
    }

    private static boolean isEmpty(Element element) {
        return element.open().start() == element.close().start();
    }
}
