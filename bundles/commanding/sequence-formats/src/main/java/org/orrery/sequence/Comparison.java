package org.orrery.sequence;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.Section;
import org.orrery.value.Condition;

/**
 * A condition on a channel, in the words of a {@link Condition} or with a sign. Like that, it holds for one dictionary.
 *
 * @param text as it was written
 * @param meaning the channel's unit
 */
public record Comparison(String text, Condition condition, boolean negated, String meaning) {

    private static final Pattern FORM = Pattern.compile(
            "(?i)([^ <>=!]++)(?: ?(<=|>=|==|!=|<|>|=) ?| (above|below|is not|is|outside|between) )([^<>=!]+)");

    static Comparison read(List<Word> words, Vocabulary vocabulary) throws Mistake {
        String text = Word.join(words);
        Matcher form = FORM.matcher(text);
        if (!form.matches()) {
            throw new Mistake(
                    "A condition is a channel, one of < <= == != >= >, and a value, as in: plant.Temperature > 30");
        }
        String relation =
                Objects.requireNonNullElse(form.group(2), form.group(3)).toLowerCase(Locale.ROOT);
        String value = form.group(4);
        String inWords = switch (relation) {
            case ">", "<=" -> "above " + value;
            case "<", ">=" -> "below " + value;
            case "==", "=" -> "is " + value;
            case "!=" -> "is not " + value;
            case "between" -> "outside " + value.replaceFirst("(?i) and ", " to ");
            default -> relation + " " + value;
        };
        if (inWords.startsWith("outside") && !inWords.matches("(?i).* to .*")) {
            throw new Mistake("A band has two values, as in: between 20 and 30, or: outside 20 to 30");
        }
        try {
            Section<ChannelDefinition> channels = vocabulary.dictionary().channels();
            Condition condition = Condition.parse(channels, form.group(1) + " " + inWords);
            String unit =
                    channels.byId(condition.id()).orElseThrow().definition().unit();
            return new Comparison(
                    text, condition, List.of("<=", ">=", "between").contains(relation), unit);
        } catch (IllegalArgumentException e) {
            String cause = String.valueOf(e.getMessage());
            throw new Mistake(
                    cause.endsWith("lower value first.")
                            ? "Put the lower value of a band first."
                            : cause.replaceFirst("^for ", "For "));
        }
    }

    /** Whether it holds for what {@link Condition#read} gave. None holds for NaN. */
    public boolean holds(double value) {
        return !Double.isNaN(value) && condition.holds(value) != negated;
    }
}
