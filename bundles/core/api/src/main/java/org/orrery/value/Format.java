package org.orrery.value;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.orrery.model.Field;
import org.orrery.model.Type;

/**
 * The format of an event, taken apart and checked against its parameters. See {@link org.orrery.component.Event#format}.
 *
 * @param texts the text before each placeholder, and after the last
 * @param styles for each placeholder {@link #PLAIN}, {@link #HEX} or a number of decimals
 */
public record Format(Type.Struct parameters, List<String> texts, List<Integer> styles) {
    public static final int PLAIN = -1;
    public static final int HEX = -2;

    private static final Pattern TOKEN = Pattern.compile("\\{\\{|}}|\\{([^{}]*)}|[{}]");

    /**
     * Takes a format apart.
     *
     * @throws IllegalArgumentException if it does not match the parameters
     */
    public static Format parse(String format, Type.Struct parameters) {
        List<String> texts = new ArrayList<>();
        List<String> specs = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        Matcher token = TOKEN.matcher(format);
        while (token.find()) {
            token.appendReplacement(text, "");
            if (token.group(1) != null) {
                specs.add(token.group(1));
                texts.add(text.toString());
                text.setLength(0);
            } else if (token.group().length() == 2) {
                text.append(token.group().charAt(0));
            } else {
                throw new IllegalArgumentException(
                        "the format has a lone " + token.group() + ". Write it twice to print it");
            }
        }
        texts.add(token.appendTail(text).toString());
        List<Field> fields = parameters.fields();
        if (specs.size() != fields.size()) {
            throw new IllegalArgumentException("the format has " + specs.size() + " placeholder(s) for " + fields.size()
                    + " parameter(s). Give each parameter one {}");
        }
        List<Integer> styles = IntStream.range(0, specs.size())
                .mapToObj(i -> style(specs.get(i), fields.get(i)))
                .toList();
        return new Format(parameters, List.copyOf(texts), styles);
    }

    private static int style(String spec, Field field) {
        Type type = field.type() instanceof Type.Array array ? array.element() : field.type();
        if (spec.isEmpty()) {
            return PLAIN;
        } else if (spec.equals("x") && type instanceof Type.Int) {
            return HEX;
        } else if (spec.matches("\\.\\df") && (type instanceof Type.Real || type instanceof Type.Interval)) {
            return spec.charAt(1) - '0';
        }
        throw new IllegalArgumentException("{" + spec + "} cannot print " + field.name()
                + ". Use {} for any type, {x} for an integer, or {.2f} for a float or span");
    }
}
