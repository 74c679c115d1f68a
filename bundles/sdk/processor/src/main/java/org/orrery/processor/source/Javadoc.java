package org.orrery.processor.source;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;

/** A documentation comment as plain text, for the dictionary. */
public final class Javadoc {
    private static final Pattern BLOCK_TAG = Pattern.compile("(?m)^\\s*(?=@\\p{Alpha})");
    private static final Pattern PARAGRAPH = Pattern.compile("\\n\\s*\\n|(?i)<(p|pre|ul|ol)>");
    private static final Pattern PARAM = Pattern.compile("(?s)@param\\s+(\\S+)(.*)");
    private static final Pattern MARKUP =
            Pattern.compile("\\{@(\\w+)\\s*((?:[^{}]|\\{[^{}]*})*+)}|</?\\p{Alpha}[^<>]*>|&(\\w+);");
    private static final Pattern LINK = Pattern.compile("(?s)([^\\s(]*)(?:\\([^)]*\\))?\\s*(.*)");
    private static final Map<String, String> ENTITIES =
            Map.of("lt", "<", "gt", ">", "amp", "&", "quot", "\"", "nbsp", " ");

    /** The main text, and then each block tag. */
    private final List<String> blocks;

    Javadoc(String comment) {
        blocks = BLOCK_TAG.splitAsStream(comment).toList();
    }

    public static Javadoc of(Round round, Element element) {
        return new Javadoc(Optional.ofNullable(round.elements().getDocComment(element))
                .or(() -> KeptComments.find(round, element))
                .orElse(""));
    }

    /** The first paragraph. */
    public String summary() {
        String main = blocks.isEmpty() || blocks.get(0).startsWith("@") ? "" : blocks.get(0);
        return flatten(PARAGRAPH.split(main.strip(), 2)[0]);
    }

    /** The text of a {@code @param} tag, or nothing. */
    public String parameter(String name) {
        return blocks.stream()
                .map(PARAM::matcher)
                .filter(tag -> tag.matches() && tag.group(1).equals(name))
                .map(tag -> flatten(tag.group(2)))
                .findFirst()
                .orElse("");
    }

    private static String flatten(String text) {
        return MARKUP.matcher(text)
                .replaceAll(markup -> Matcher.quoteReplacement(plain(markup)))
                .replaceAll("\\s+", " ")
                .strip();
    }

    private static String plain(MatchResult markup) {
        if (markup.group(3) != null) {
            return ENTITIES.getOrDefault(markup.group(3), markup.group());
        } else if (markup.group(1) == null) {
            return "";
        }
        Matcher link = LINK.matcher(markup.group(2));
        if (!markup.group(1).matches("link|linkplain|value") || !link.matches()) {
            return markup.group(2);
        }
        return link.group(2).isEmpty()
                ? link.group(1).replaceAll("^(\\p{Ll}\\w*\\.)+|^#", "").replace('#', '.')
                : link.group(2);
    }
}
