package org.orrery.processor.packing;

import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import org.orrery.model.Names;
import org.orrery.model.Type;
import org.orrery.packed.Length;
import org.orrery.packed.MaxLength;
import org.orrery.packed.Range;
import org.orrery.packed.Span;
import org.orrery.packed.Time;
import org.orrery.packed.U16;
import org.orrery.packed.U32;
import org.orrery.packed.U64;
import org.orrery.packed.U8;
import org.orrery.processor.source.Distinct;
import org.orrery.processor.source.Slot;

/** The types that have no parts, and the annotations that refine them. */
public final class Scalars {
    /** Every annotation that says how a value is packed. */
    public static final List<Class<? extends Annotation>> ANNOTATIONS = List.of(
            U8.class,
            U16.class,
            U32.class,
            U64.class,
            Time.class,
            Span.class,
            Range.class,
            MaxLength.class,
            Length.class);

    private static final List<Class<? extends Annotation>> LAYOUTS = ANNOTATIONS.subList(0, 6);
    private static final int MAX_LITERALS = 256;
    private static final int MAX_LENGTH = 0xFFFF;

    private Scalars() {}

    /** The type of a primitive. It may be that of the slot's elements. */
    public static Type primitive(Slot slot, TypeKind kind) {
        String java = kind.name().toLowerCase(Locale.ROOT);
        switch (kind) {
            case BOOLEAN -> {
                allowOnly(slot, java, Set.of());
                return new Type.Bool();
            }
            case FLOAT, DOUBLE -> {
                allowOnly(slot, java, Set.of(Range.class));
                return Ranges.real(slot, kind == TypeKind.FLOAT ? 32 : 64);
            }
            case BYTE, SHORT -> allowOnly(slot, java, Set.of(Range.class));
            case INT -> allowOnly(slot, java, Set.of(Range.class, U8.class, U16.class, U32.class));
            case LONG -> allowOnly(slot, java, Set.of(Range.class, U32.class, U64.class, Time.class, Span.class));
            default -> throw slot.problem("is a " + java + ", which cannot be packed. Use a @U16 int or a String");
        }
        return integer(slot, kind);
    }

    public static Type.Choice choice(Slot slot, TypeElement enumeration) {
        String name = enumeration.getSimpleName().toString();
        allowOnly(slot, name, Set.of());
        List<String> literals = enumeration.getEnclosedElements().stream()
                .filter(member -> member.getKind() == ElementKind.ENUM_CONSTANT)
                .map(constant -> Names.ground(constant.getSimpleName().toString()))
                .toList();
        if (literals.isEmpty() || literals.size() > MAX_LITERALS) {
            throw slot.problem("is an enum of " + literals.size() + " constants, and one byte holds from 1 to "
                    + MAX_LITERALS + ". Change " + name + ", or use an integer");
        }
        Distinct distinct = new Distinct("constant of " + name);
        literals.forEach(literal -> distinct.add(literal, slot.element()));
        return new Type.Choice(name, literals);
    }

    /** The bound of a string or of bytes, if the slot gives one. */
    public static Optional<Integer> maxLength(Slot slot, String java) {
        allowOnly(slot, java, Set.of(MaxLength.class));
        Optional<Integer> length = slot.find(MaxLength.class).map(MaxLength::value);
        if (length.filter(bytes -> bytes < 1 || bytes > MAX_LENGTH).isPresent()) {
            throw slot.problem(
                    "has @MaxLength(" + length.orElseThrow() + "). Give it from 1 to " + MAX_LENGTH + " bytes");
        }
        return length;
    }

    /** Refuses the annotations that do not suit a Java type. {@link Length} is for whoever reads arrays to judge. */
    public static void allowOnly(Slot slot, String java, Set<Class<? extends Annotation>> allowed) {
        for (Class<? extends Annotation> annotation : ANNOTATIONS) {
            if (annotation != Length.class && slot.has(annotation) && !allowed.contains(annotation)) {
                throw slot.problem("has the type " + java + ", and @" + annotation.getSimpleName() + " is for "
                        + purposeOf(annotation) + ". Change the type, or remove the annotation");
            }
        }
    }

    private static Type integer(Slot slot, TypeKind kind) {
        List<String> layouts =
                LAYOUTS.stream().filter(slot::has).map(Class::getSimpleName).toList();
        if (layouts.size() > 1) {
            throw slot.problem("is both @" + String.join(" and @", layouts) + ". Keep one");
        } else if (slot.has(Time.class) || slot.has(Span.class)) {
            if (slot.has(Range.class)) {
                throw slot.problem("is a @" + layouts.get(0) + ", which cannot have a @Range. Remove one of them");
            }
            return slot.has(Time.class) ? new Type.Timestamp() : new Type.Interval();
        } else if (!layouts.isEmpty()) {
            int bits = slot.has(U8.class) ? 8 : slot.has(U16.class) ? 16 : slot.has(U32.class) ? 32 : 64;
            return Ranges.integer(slot, Type.Int.of(bits, false));
        }
        int bits = switch (kind) {
            case BYTE -> 8;
            case SHORT -> 16;
            case INT -> 32;
            default -> 64;
        };
        return Ranges.integer(slot, Type.Int.of(bits, true));
    }

    private static String purposeOf(Class<? extends Annotation> annotation) {
        if (annotation == U8.class || annotation == U16.class) {
            return "an int";
        } else if (annotation == U32.class) {
            return "an int or a long";
        } else if (annotation == Range.class) {
            return "a number";
        }
        return annotation == MaxLength.class ? "a String or Bytes" : "a long";
    }
}
