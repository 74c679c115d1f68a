package org.orrery.replay.play;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.orrery.model.Type;
import org.orrery.packed.Bytes;
import org.orrery.value.ValueText;
import org.orrery.value.Values;

/** One output of either version: packed bytes, or what a handler threw. */
sealed interface Value {
    String text();

    boolean isSameAs(Value other);

    /** The largest difference between two numbers in the same place, if there are any. Times count in seconds. */
    default OptionalDouble gapTo(Value other) {
        return OptionalDouble.empty();
    }

    /** Only its class is compared: the JVM words its own messages as it likes. */
    record Thrown(String className, String description) implements Value {
        @Override
        public String text() {
            return "throws " + description;
        }

        @Override
        public boolean isSameAs(Value other) {
            return other instanceof Thrown thrown && className.equals(thrown.className);
        }
    }

    /** Arguments, or a result. */
    record Packed(Type type, Bytes bytes) implements Value {
        @Override
        public String text() {
            return ValueText.print(type, decoded()).replaceAll("^\\{(.*)}$", "($1)");
        }

        /** Processors differ in the bits of a NaN. Values of two types are the same if they read the same. */
        @Override
        public boolean isSameAs(Value other) {
            if (!(other instanceof Packed that)) {
                return false;
            }
            boolean alike = Layouts.agree(type, that.type);
            return (alike && bytes.equals(that.bytes))
                    || ((!alike || text().contains("NaN")) && leaves().equals(that.leaves()));
        }

        @Override
        public OptionalDouble gapTo(Value other) {
            if (!(other instanceof Packed that)) {
                return OptionalDouble.empty();
            }
            List<Object> left = leaves();
            List<Object> right = that.leaves();
            return IntStream.range(0, left.size() == right.size() ? left.size() : 0)
                    .mapToObj(i -> number(left.get(i))
                            .flatMap(one -> number(right.get(i)).map(one::subtract)))
                    .flatMap(Optional::stream)
                    .mapToDouble(gap -> gap.abs().doubleValue())
                    .filter(gap -> gap > 0)
                    .max();
        }

        private Object decoded() {
            return Values.decode(type, bytes);
        }

        private List<Object> leaves() {
            return leavesOf(decoded()).toList();
        }

        private static Stream<Object> leavesOf(Object value) {
            if (value instanceof Map<?, ?> fields) {
                return fields.values().stream().flatMap(Packed::leavesOf);
            }
            return value instanceof List<?> elements ? elements.stream().flatMap(Packed::leavesOf) : Stream.of(value);
        }

        private static Optional<BigDecimal> number(Object leaf) {
            if (leaf instanceof Instant time) {
                return number(Duration.between(Instant.EPOCH, time));
            } else if (leaf instanceof Duration span) {
                return Optional.of(BigDecimal.valueOf(span.toNanos(), 9));
            }
            return leaf instanceof Number number && Double.isFinite(number.doubleValue())
                    ? Optional.of(new BigDecimal(number.toString()))
                    : Optional.empty();
        }
    }
}
