package org.orrery.processor;

import static java.util.stream.Collectors.joining;
import static org.orrery.processor.Source.assertErrors;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PackingErrorsTest {
    @Test
    void asksForTheBoundOfEveryStringAndArray() {
        assertErrors("""
            @Packed record Unbounded(
                String label, //! label is a String with no bound. Add @MaxLength(n)
                Bytes data, //! data is a Bytes with no bound
                int[] samples, //! samples is an array with no fixed size. Add @Length(n)
                @Length(0) int[] none, //! with n at least 1
                @Length(2) String[] names, //! names is a String with no bound
                @MaxLength(65536) String essay, //! Give it from 1 to 65535 bytes
                @Length(1 << 30) long[] vast, //! would take more than
                @Length(2) int[][] grid) {} //! Make each row a record
            """);
    }

    @Test
    void refusesJavaTypesThatHaveNoLayout() {
        assertErrors("""
            record Box<T>(T content) {}
            private enum Secret { A }
            enum Nothing {}
            enum Twins { A_B, AB }
            @Packed record Strange(
                char letter, //! letter is a char, which cannot be packed
                Integer boxed, //! boxed has the type Integer, which cannot be packed
                List<String> list, //! list has the type List<String>, which cannot be packed
                Box<String> box, //! Box has type parameters
                Secret secret, //! Secret is private
                Twins twins, //! the name Ab is taken by the constant of Twins A_B
                Nothing nothing, //! an enum of 0 constants
                int aB,
                int a_b) {} //! the name a_b is taken by the field aB
            @Packed static class NoRecord {} //! NoRecord is not a record
            """);
    }

    @Test
    void refusesAnAnnotationOnTheWrongJavaType() {
        assertErrors("""
            @Packed record Wrong(
                @U8 long a, //! a has the type long, and @U8 is for an int
                @U16 short b, //! @U16 is for an int
                @U32 float c, //! @U32 is for an int or a long
                @U64 int d, //! @U64 is for a long
                @Time int e, //! @Time is for a long
                @Range(max = 1) boolean f, //! @Range is for a number
                @MaxLength(3) int g, //! @MaxLength is for a String or Bytes
                @Length(3) String h, //! h is not an array
                @U8 Kind i, //! i has the type Kind, and @U8 is for an int
                @U8 @U16 int j, //! j is both @U8 and @U16
                @Span @Range(min = 0) long k) {} //! cannot have a @Range
            """);
    }

    @Test
    void refusesARangeThatIsEmptyOrBeyondItsType() {
        assertErrors("""
            @Packed record Ranges(
                @Range(min = 2, max = 1) float a, //! a has an empty @Range
                @Range(min = Double.NaN) double b, //! b has an empty @Range
                @Range(min = 0.2, max = 0.8) int c, //! no whole number in it
                @U8 @Range(max = 256) int d, //! beyond the limits of its type, 0 to 255
                @U32 @Range(min = -1) long e, //! beyond the limits of its type
                @Range(min = 1, max = 1) byte f) {}
            """);
    }

    @Test
    void refusesARecordThatContainsItself() {
        assertErrors("""
            @Packed record Node(
                int value,
                @Length(2) Node[] children) {} //! Node contains itself
            """);
    }

    @Test
    void packsAnEnumOfUpTo256Constants() {
        String constants = IntStream.range(0, 256).mapToObj(i -> "C" + i).collect(joining(","));
        assertErrors("""
            enum Full { %s }
            enum Over { %s, EXTRA }
            @Packed record Both(Full full,
                Over over) {} //! over is an enum of 257 constants
            """.formatted(constants, constants));
    }

    @Test
    void reportsAMistakeInASharedRecordOnceAndAtTheRecord() {
        assertErrors("""
            record Shared(String label) {} //! label is a String with no bound
            @Packed record One(Shared shared) {}
            @Packed record Two(Shared shared) {}
            """);
    }

    @Test
    void pointsAtTheUseOfABadRecordFromAnotherJar() {
        assertErrors("""
            @Packed record Holder(
                org.orrery.model.Field field) {} //! in Field, name is a String with no bound
            """);
    }

    @Test
    void checksConnectorTypes() {
        assertErrors("""
            @Connector interface Hidden { void call(); } //! Hidden is not a public interface
            @Connector public static class Concrete {} //! Concrete is not a public interface
            @Connector public interface Empty {} //! Empty has 0 abstract methods
            @Connector public interface Twofold { void a(); void b(); } //! Twofold has 2 abstract methods
            @Connector public interface Generic<T> { void call(T value); } //! Generic has type parameters
            @Connector public interface Throwing {
                void call() throws Exception; //! call declares exceptions
            }
            @Connector public interface Muddled {
                void call(Object anything,
                    @U16 long id); //! @U16 is for an int
            }
            @Connector public interface Inherited extends java.util.function.Consumer<Kind> { boolean equals(Object other); }
            """);
    }
}
