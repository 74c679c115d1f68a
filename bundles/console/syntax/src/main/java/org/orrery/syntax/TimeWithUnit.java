package org.orrery.syntax;

import java.time.Duration;
import org.orrery.model.Type;
import org.orrery.value.Literals;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Checks a length of time, and takes a bare number for seconds. */
public final class TimeWithUnit implements ITypeConverter<String> {
    @Override
    public String convert(String typed) {
        String time = typed.matches("\\d*\\.?\\d+") ? typed + " s" : typed;
        try {
            if (Literals.parse(new Type.Interval(), time).equals(Duration.ZERO)) {
                throw new TypeConversionException("it must be above zero");
            }
            return time;
        } catch (IllegalArgumentException e) {
            throw new TypeConversionException(e.getMessage());
        }
    }
}
