package org.orrery.dictionary.xtce;

import org.orrery.model.Type;
import org.orrery.packed.SysTime;

/** How packed values lie on the wire, in XTCE's terms. Each method adds to a type. */
final class Encodings {
    private Encodings() {}

    static Xml integer(Xml type, int bits, boolean signed) {
        return type.add("IntegerDataEncoding")
                .set("sizeInBits", bits)
                .set("encoding", signed ? "twosComplement" : "unsigned");
    }

    static void real(Xml type, int bits) {
        type.add("FloatDataEncoding").set("sizeInBits", bits).set("encoding", "IEEE754_1985");
    }

    static void text(Xml type, Type.Text text) {
        Xml variable = type.add("StringDataEncoding")
                .set("encoding", "UTF-8")
                .add("Variable")
                .set("maxSizeInBits", Byte.SIZE * text.maxSize());
        unstatedSize(variable);
        variable.add("LeadingSize").set("sizeInBitsOfSizeTag", Byte.SIZE * text.minSize());
    }

    /** XTCE has a leading size only for strings, so this names the algorithm that Yamcs has for bytes. */
    static void blob(Xml type, Type.Blob blob, boolean uplink) {
        Xml encoding = type.add("BinaryDataEncoding");
        unstatedSize(encoding.add("SizeInBits"));
        String algorithm = uplink ? "LeadingSizeBinaryEncoder" : "LeadingSizeBinaryDecoder";
        encoding.add(uplink ? "ToBinaryTransformAlgorithm" : "FromBinaryTransformAlgorithm")
                .set("name", algorithm)
                .add("AlgorithmText")
                .set("language", "java")
                .text("org.yamcs.algo." + algorithm + "(" + Byte.SIZE * blob.minSize() + ")");
    }

    static void time(Xml type) {
        integer(type.add("Encoding").set("units", "seconds").set("scale", 1.0 / SysTime.SECOND), Long.SIZE, false);
        type.add("ReferenceTime").add("Epoch").text("GPS");
    }

    /** Yamcs has no relative times, and runs an argument's calibrator from the typed value to the raw one. */
    static void span(Xml type, boolean uplink) {
        integer(type, Long.SIZE, false)
                .add("DefaultCalibrator")
                .add("PolynomialCalibrator")
                .add("Term")
                .set("coefficient", uplink ? (double) SysTime.SECOND : 1.0 / SysTime.SECOND)
                .set("exponent", 1);
    }

    /** It belongs on the container, but Yamcs takes an encoding only for a container of a fixed size. */
    static void checksum(Xml type) {
        Xml encoding = type.add("BinaryDataEncoding");
        encoding.add("ErrorDetectCorrect")
                .add("Checksum")
                .set("name", "custom")
                .set("hashSizeInBits", Byte.SIZE)
                .set("reference", "start")
                .set("bitsFromReference", 0)
                .add("InputAlgorithm")
                .set("name", "Xor_Checksum")
                .add("AlgorithmText")
                .set("language", "pseudo")
                .text("0xFF XOR all the other bytes of the packet");
        encoding.add("SizeInBits").add("FixedValue").text(Byte.SIZE);
    }

    /** A size of as many bytes as a parameter says, plus some. */
    static void sizeFrom(Xml encoding, String parameter, int extraBytes) {
        Xml size = encoding.add("SizeInBits").add("DynamicValue");
        size.add("ParameterInstanceRef").set("parameterRef", parameter);
        size.add("LinearAdjustment").set("slope", Byte.SIZE).set("intercept", Byte.SIZE * extraBytes);
    }

    /** The schema demands a size even where the data gives its own. This is the name by which Yamcs is told to skip it. */
    private static void unstatedSize(Xml size) {
        size.add("DynamicValue").add("ParameterInstanceRef").set("parameterRef", "_yamcs_ignore");
    }
}
