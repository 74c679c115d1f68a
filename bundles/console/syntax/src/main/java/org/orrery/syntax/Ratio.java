package org.orrery.syntax;

import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a pace, such as {@code 10x} or {@code 0.5}. */
public final class Ratio implements ITypeConverter<Double> {
    @Override
    public Double convert(String typed) {
        double ratio =
                typed.matches("\\d{0,9}\\.?\\d{1,9} ?[xX]?") ? Double.parseDouble(typed.replaceAll("[ xX]", "")) : 0;
        if (ratio == 0) {
            throw new TypeConversionException(typed + " is not a pace. Give a number above 0, such as 1x, 10x or 0.5x");
        }
        return ratio;
    }
}
