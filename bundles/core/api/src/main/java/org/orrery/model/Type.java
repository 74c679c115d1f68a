package org.orrery.model;

import java.util.List;

/**
 * The type of an argument, channel or setting.
 *
 * <p>Where a value is held as an {@code Object}, each type below says of which class it is.
 */
public sealed interface Type {

    /** The fewest bytes that a packed value takes. */
    default int minSize() {
        return maxSize();
    }

    /** The most bytes that a packed value takes. Types that only settings have take none. */
    int maxSize();

    /**
     * An integer, held as a {@code Long}; above {@code Long.MAX_VALUE}, as a {@code BigInteger}. An unsigned 64-bit type
     * whose {@code max} is {@code Long.MAX_VALUE} has no upper limit.
     */
    record Int(int bits, boolean signed, long min, long max) implements Type {
        /** Every value of that width. */
        public static Int of(int bits, boolean signed) {
            long max = bits == 64 ? Long.MAX_VALUE : (1L << (signed ? bits - 1 : bits)) - 1;
            return new Int(bits, signed, signed ? -max - 1 : 0, max);
        }

        /** Whether the value that {@link org.orrery.packed.Unpacker#integer} read is in range. */
        public boolean allows(long value) {
            return (!signed && value < 0) ? bits == 64 && max == Long.MAX_VALUE : value >= min && value <= max;
        }

        @Override
        public int maxSize() {
            return bits / 8;
        }
    }

    /** A float, held as a {@code Float} or {@code Double} by its width. Infinite limits are no limits. */
    record Real(int bits, double min, double max) implements Type {
        public static Real of(int bits) {
            return new Real(bits, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        }

        public boolean isRanged() {
            return Double.isFinite(min) || Double.isFinite(max);
        }

        /** Whether a value is in range. The limits of a 32-bit float are rounded as its values are. */
        public boolean allows(double value) {
            return !isRanged()
                    || (bits == 32 ? value >= (float) min && value <= (float) max : value >= min && value <= max);
        }

        @Override
        public int maxSize() {
            return bits / 8;
        }
    }

    /** A {@code Boolean}. */
    record Bool() implements Type {
        @Override
        public int maxSize() {
            return 1;
        }
    }

    /** An enum, held as the {@code String} of its literal. A literal's value is its position. */
    record Choice(String name, List<String> literals) implements Type {
        @Override
        public int maxSize() {
            return 1;
        }
    }

    /** A {@code String} of at most so many bytes of UTF-8. */
    record Text(int maxLength) implements Type {
        @Override
        public int minSize() {
            return 2;
        }

        @Override
        public int maxSize() {
            return 2 + maxLength;
        }
    }

    /** {@link org.orrery.packed.Bytes}, at most so many. */
    record Blob(int maxLength) implements Type {
        @Override
        public int minSize() {
            return maxLength <= 0xFF ? 1 : 2;
        }

        @Override
        public int maxSize() {
            return minSize() + maxLength;
        }
    }

    /** A {@code Sys_Time}, held as an {@code Instant}. */
    record Timestamp() implements Type {
        @Override
        public int maxSize() {
            return 8;
        }
    }

    /** A {@code Delta_Time}, or a setting that is a length of time, held as a {@code Duration}. */
    record Interval() implements Type {
        @Override
        public int maxSize() {
            return 8;
        }
    }

    /** A fixed array, held as a {@code List}. */
    record Array(Type element, int length) implements Type {
        @Override
        public int minSize() {
            return length * element.minSize();
        }

        @Override
        public int maxSize() {
            return length * element.maxSize();
        }
    }

    /** A record or a list of arguments, held as a {@code Map} from field name to value, in order. */
    record Struct(String name, List<Field> fields) implements Type {
        @Override
        public int minSize() {
            int size = 0;
            for (int i = 0; i < fields.size(); i++) {
                size += fields.get(i).type().minSize();
            }
            return size;
        }

        @Override
        public int maxSize() {
            return fields.stream().mapToInt(field -> field.type().maxSize()).sum();
        }
    }

    /** A setting that is a {@link org.orrery.component.Rate}. */
    record Frequency() implements Type {
        @Override
        public int maxSize() {
            return 0;
        }
    }

    /** A setting that is a {@code List} of any length. */
    record Sequence(Type element) implements Type {
        @Override
        public int maxSize() {
            return 0;
        }
    }
}
