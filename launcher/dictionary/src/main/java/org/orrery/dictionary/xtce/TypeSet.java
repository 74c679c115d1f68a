package org.orrery.dictionary.xtce;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.Field;
import org.orrery.model.Limits;
import org.orrery.model.Names;
import org.orrery.model.Type;

/** The root's parameter types, or its argument types. Each is declared once, when it is first asked for. */
final class TypeSet {
    /** Yamcs holds the raw value of a span in a signed 64-bit number. */
    private static final long LONGEST_SPAN_SECONDS = Integer.MAX_VALUE;

    private record Use(Type type, String unit, Limits limits) {}

    private final Xml set;
    private final boolean uplink;
    private final Scope names = new Scope();
    private final Map<Use, String> declared = new HashMap<>();

    private TypeSet(Xml set, boolean uplink) {
        this.set = set;
        this.uplink = uplink;
    }

    static TypeSet ofParameters(SpaceSystem root) {
        return new TypeSet(root.parameterTypes, false);
    }

    static TypeSet ofArguments(SpaceSystem root) {
        return new TypeSet(root.argumentTypes, true);
    }

    /** The fields that take any bytes. XTCE has no empty aggregate or array. */
    static List<Field> packedFields(Type.Struct struct) {
        return struct.fields().stream()
                .filter(field -> field.type().maxSize() > 0)
                .toList();
    }

    /** The name of a type's declaration. */
    String of(Type type) {
        return of(new Use(type, "", Limits.NONE), nameOf(type));
    }

    /** The same for a channel, whose unit and limits XTCE keeps in its type. */
    String of(ChannelDefinition channel) {
        Use use = new Use(channel.type(), channel.unit(), channel.limits());
        return use.unit().isEmpty() && use.limits().equals(Limits.NONE)
                ? of(channel.type())
                : of(use, channel.name() + "_Type");
    }

    /** Declares bytes that are as many as a parameter says, plus some. */
    String bytesSizedBy(String wanted, String parameter, int extraBytes) {
        String name = names.claim(wanted);
        Encodings.sizeFrom(element("Binary", name).add("BinaryDataEncoding"), parameter, extraBytes);
        return name;
    }

    /** Declares the checksum of a command's packet. */
    String checksum() {
        String name = names.claim("Checksum");
        Encodings.checksum(element("Binary", name));
        return name;
    }

    private String of(Use use, String wanted) {
        String name = declared.get(use);
        if (name == null) {
            name = names.claim(wanted);
            declared.put(use, name);
            declare(use, name);
        }
        return name;
    }

    private void declare(Use use, String name) {
        Type type = use.type();
        if (type instanceof Type.Int integer) {
            integer(scalar("Integer", name, use.unit()), integer, use.limits());
        } else if (type instanceof Type.Real real) {
            real(scalar("Float", name, use.unit()), real, use.limits());
        } else if (type instanceof Type.Interval) {
            span(scalar("Float", name, "s"), use.limits());
        } else if (type instanceof Type.Bool) {
            Encodings.integer(scalar("Boolean", name, use.unit()), Byte.SIZE, false);
        } else if (type instanceof Type.Choice choice) {
            choice(scalar("Enumerated", name, use.unit()), choice.literals());
        } else if (type instanceof Type.Text text) {
            Xml element = scalar("String", name, use.unit());
            Encodings.text(element, text);
            if (uplink) {
                element.add("SizeRangeInCharacters").set("minInclusive", 0).set("maxInclusive", text.maxLength());
            }
        } else if (type instanceof Type.Blob blob) {
            blob(element("Binary", name), blob);
        } else if (type instanceof Type.Timestamp) {
            Encodings.time(element("AbsoluteTime", name));
        } else if (type instanceof Type.Array array) {
            array(name, array, use);
        } else if (type instanceof Type.Struct struct) {
            struct(name, struct, use.unit());
        } else {
            throw new IllegalArgumentException(type + " is not a packed type");
        }
    }

    private void integer(Xml element, Type.Int type, Limits limits) {
        // Yamcs refuses the most negative number of an argument's size, so a signed one is held in more bits than it is
        // sent in.
        int heldBits = uplink && type.signed() ? Math.min(Long.SIZE, 2 * type.bits()) : type.bits();
        Encodings.integer(element.set("sizeInBits", heldBits).set("signed", type.signed()), type.bits(), type.signed());
        if (heldBits != type.bits() || !type.equals(Type.Int.of(type.bits(), type.signed()))) {
            Xml range = validRange(element).set("minInclusive", type.min());
            if (type.max() != Long.MAX_VALUE) {
                range.set("maxInclusive", type.max());
            }
        }
        alarms(element, limits);
    }

    private void real(Xml element, Type.Real type, Limits limits) {
        Encodings.real(element.set("sizeInBits", type.bits()), type.bits());
        if (type.isRanged()) {
            // An argument is checked as it was typed, and a channel after it was rounded to its width.
            boolean rounded = !uplink && type.bits() == Float.SIZE;
            bounds(
                    validRange(element),
                    rounded ? (float) type.min() : type.min(),
                    rounded ? (float) type.max() : type.max());
        }
        alarms(element, limits);
    }

    private void span(Xml element, Limits limits) {
        Encodings.span(element.set("sizeInBits", Double.SIZE), uplink);
        if (uplink) {
            element.summarise(
                    "Seconds. The calibrator turns them into the raw value, which is the direction that Yamcs uses.");
            bounds(validRange(element), 0, (double) LONGEST_SPAN_SECONDS);
        }
        alarms(element, limits);
    }

    private static void choice(Xml element, List<String> literals) {
        Encodings.integer(element, Byte.SIZE, false);
        Xml list = element.add("EnumerationList");
        for (int value = 0; value < literals.size(); value++) {
            list.add("Enumeration").set("value", value).set("label", literals.get(value));
        }
    }

    private void blob(Xml element, Type.Blob type) {
        if (uplink) {
            Xml notes = element.add("AncillaryDataSet");
            notes.add("AncillaryData").set("name", "Yamcs").text("minLength=0");
            notes.add("AncillaryData").set("name", "Yamcs").text("maxLength=" + type.maxLength());
        }
        Encodings.blob(element, type, uplink);
    }

    /** An array has no unit or limits in XTCE, so its elements take them. */
    private void array(String name, Type.Array type, Use use) {
        String elements = of(new Use(type.element(), use.unit(), use.limits()), nameOf(type.element()));
        Xml dimension = element("Array", name)
                .set("arrayTypeRef", elements)
                .add("DimensionList")
                .add("Dimension");
        dimension.add("StartingIndex").add("FixedValue").text(0);
        dimension.add("EndingIndex").add("FixedValue").text(type.length() - 1);
    }

    /** An aggregate has no unit in XTCE, so its numbers take it. */
    private void struct(String name, Type.Struct type, String unit) {
        Xml members = element("Aggregate", name).add("MemberList");
        Scope memberNames = new Scope();
        for (Field field : packedFields(type)) {
            boolean number = field.type() instanceof Type.Int || field.type() instanceof Type.Real;
            members.add("Member")
                    .set("name", memberNames.claim(field.name()))
                    .set("typeRef", of(new Use(field.type(), number ? unit : "", Limits.NONE), nameOf(field.type())))
                    .summarise(field.description());
        }
    }

    private Xml element(String kind, String name) {
        return set.add(kind + (uplink ? "ArgumentType" : "ParameterType")).set("name", name);
    }

    private Xml scalar(String kind, String name, String unit) {
        Xml element = element(kind, name);
        if (!unit.isBlank()) {
            element.add("UnitSet").add("Unit").text(unit);
        }
        return element;
    }

    private Xml validRange(Xml element) {
        return (uplink ? element.add("ValidRangeSet") : element).add("ValidRange");
    }

    /** Each range holds the values that do not raise its alarm. */
    private static void alarms(Xml element, Limits limits) {
        Xml ranges = element.addOptional("DefaultAlarm").addOptional("StaticAlarmRanges");
        if (Double.isFinite(limits.warnBelow()) || Double.isFinite(limits.warnAbove())) {
            bounds(ranges.add("WarningRange"), limits.warnBelow(), limits.warnAbove());
        }
        if (Double.isFinite(limits.criticalBelow()) || Double.isFinite(limits.criticalAbove())) {
            bounds(ranges.add("CriticalRange"), limits.criticalBelow(), limits.criticalAbove());
        }
    }

    private static void bounds(Xml range, double min, double max) {
        if (Double.isFinite(min)) {
            range.set("minInclusive", min);
        }
        if (Double.isFinite(max)) {
            range.set("maxInclusive", max);
        }
    }

    private static String nameOf(Type type) {
        if (type instanceof Type.Int integer) {
            String width = (integer.signed() ? "I" : "U") + integer.bits();
            return integer.equals(Type.Int.of(integer.bits(), integer.signed())) ? width : "Ranged_" + width;
        } else if (type instanceof Type.Real real) {
            return (real.isRanged() ? "Ranged_F" : "F") + real.bits();
        } else if (type instanceof Type.Choice choice) {
            return Names.simple(choice.name());
        } else if (type instanceof Type.Text text) {
            return "String" + text.maxLength();
        } else if (type instanceof Type.Blob blob) {
            return "Bytes" + blob.maxLength();
        } else if (type instanceof Type.Array array) {
            return nameOf(array.element()) + "_x" + array.length();
        } else if (type instanceof Type.Struct struct) {
            return struct.name().isEmpty() ? "Record" : Names.simple(struct.name());
        } else if (type instanceof Type.Timestamp) {
            return "Sys_Time";
        }
        return type instanceof Type.Interval ? "Delta_Time" : "Boolean";
    }
}
