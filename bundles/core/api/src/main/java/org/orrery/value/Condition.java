package org.orrery.value;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.Entry;
import org.orrery.model.Section;
import org.orrery.model.Type;
import org.orrery.packed.Bytes;

/**
 * What a person says is wrong with a channel, such as {@code plant.Temperature above 120}. Like a {@link ChannelNumber}, it
 * holds for one dictionary.
 */
public final class Condition {
    private static final Pattern FORM = Pattern.compile(
            "(?<path>\\S+)(?: (?<word>above|below|is not|is|[<>]=?|[=!]=) (?<value>.+)| outside (?<low>.+?) to (?<high>.+))?",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern EQUALITY = Pattern.compile("is|is not|[=!]=", Pattern.CASE_INSENSITIVE);

    private final int id;
    private final @Nullable ChannelNumber number;
    private final double low;
    private final double high;
    private final boolean holdsWithin;

    private Condition(int id, @Nullable ChannelNumber number, double low, double high, boolean holdsWithin) {
        this.id = id;
        this.number = number;
        this.low = low;
        this.high = high;
        this.holdsWithin = holdsWithin;
    }

    /**
     * Reads a {@linkplain ChannelNumber#find channel or field}, and then {@code above X}, {@code below X}, {@code outside X
     * to Y}, {@code is X} or {@code is not X}; or a comparison sign, such as {@code >=}, and X. A boolean can only be equal or not.
     * With none of these it holds only for NaN, and a whole channel of any type
     * will do.
     *
     * @throws IllegalArgumentException with a sentence for whoever typed it
     */
    public static Condition parse(Section<ChannelDefinition> channels, String text) {
        Matcher form = FORM.matcher(text.strip().replaceAll("\\s+", " "));
        if (!form.matches()) {
            throw new IllegalArgumentException("\"" + text + "\" is not a condition. Give a channel, and then"
                    + " above X, below X, outside X to Y, is X or is not X.");
        }
        String path = form.group("path");
        String word = form.group("word");
        double infinity = Double.POSITIVE_INFINITY;
        if (word == null && form.group("low") == null) {
            Optional<Entry<ChannelDefinition>> whole = channels.byName(path)
                    .filter(channel -> !(channel.definition().type() instanceof Type.Real
                            || channel.definition().type() instanceof Type.Int));
            if (whole.isPresent()) {
                return new Condition(whole.get().id(), null, -infinity, infinity, false);
            }
        }
        ChannelNumber number = ChannelNumber.find(channels, path);
        boolean ordering = form.group("low") != null
                || (word != null && !EQUALITY.matcher(word).matches());
        if (ordering && number.type() instanceof Type.Bool) {
            throw new IllegalArgumentException(
                    number.name() + " is true or false, and never above or below anything. Write is true or is false.");
        } else if (form.group("low") != null) {
            double low = valueOf(number, form.group("low"));
            double high = valueOf(number, form.group("high"));
            if (low > high) {
                throw new IllegalArgumentException("\"" + text + "\" would always hold. Put the lower value first.");
            }
            return new Condition(number.id(), number, low, high, false);
        } else if (word == null) {
            return new Condition(number.id(), number, -infinity, infinity, false);
        }
        double value = valueOf(number, form.group("value"));
        return switch (word.toLowerCase(Locale.ROOT)) {
            case "above", ">" -> new Condition(number.id(), number, -infinity, value, false);
            case "below", "<" -> new Condition(number.id(), number, value, infinity, false);
            case ">=" -> new Condition(number.id(), number, value, infinity, true);
            case "<=" -> new Condition(number.id(), number, -infinity, value, true);
            case "is", "==" -> new Condition(number.id(), number, value, value, true);
            default -> new Condition(number.id(), number, value, value, false);
        };
    }

    /** The id of the channel. */
    public int id() {
        return id;
    }

    /** As {@link ChannelNumber#read}, or 0 if it compares nothing. This does not allocate. */
    public double read(Bytes value) {
        return number == null ? 0 : number.read(value);
    }

    /** Whether it holds for what {@link #read} gave. Every condition holds for NaN, which is within no limits. */
    public boolean holds(double value) {
        return Double.isNaN(value) || (value >= low && value <= high) == holdsWithin;
    }

    private static double valueOf(ChannelNumber number, String literal) {
        try {
            return number.parse(literal);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("for " + number.name() + ", " + e.getMessage() + ".", e);
        }
    }
}
