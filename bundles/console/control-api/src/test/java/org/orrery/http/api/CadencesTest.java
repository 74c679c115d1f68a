package org.orrery.http.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orrery.connector.TimeSource;
import org.orrery.console.connector.Profiles;
import org.orrery.console.connector.SampleHistory;
import org.orrery.console.connector.Timetable;
import org.orrery.packed.Bytes;
import org.orrery.packed.SysTime;

class CadencesTest {

    private static final int ID = 0x1234;

    private final List<Long> times = new ArrayList<>();
    private final Cadences cadences = new Cadences(new Probe() {
        @Override
        public Optional<SampleHistory> history() {
            return Optional.of((from, limit, reader) -> {
                List<Long> read = times.stream().skip(from).limit(limit).toList();
                read.forEach(time -> reader.write(time, ID, Bytes.of()));
                return Math.min(from, times.size()) + read.size();
            });
        }

        @Override
        public Optional<Profiles> profiles() {
            return Optional.empty();
        }

        @Override
        public Optional<Timetable> timetable() {
            return Optional.empty();
        }

        @Override
        public Optional<TimeSource> clock() {
            return Optional.empty();
        }
    });

    @ParameterizedTest
    @CsvSource({"0.01, 1.9, 2.1", "1, 2.9, 3.1", "60, 179, 181"})
    void callsASteadyChannelStaleAfterThreePeriodsAndTwoSeconds(double period, double fresh, double stale) {
        IntStream.rangeClosed(0, 5000).forEach(index -> write(index * period));

        assertThat(isStaleAt(5000 * period + fresh)).isFalse();
        assertThat(isStaleAt(5000 * period + stale)).isTrue();
    }

    @Test
    void neverCallsOneStaleThatIsWrittenWhenItChanges() {
        write(0, 0.1, 0.2, 0.3, 0.4, 0.5, 40, 40.1, 40.2, 95, 95.1, 95.2, 95.3);

        assertThat(isStaleAt(1000)).isFalse();
    }

    @Test
    void isFreshAsSoonAsItIsWrittenAgain() {
        write(0, 1, 2, 3, 4, 5);
        assertThat(isStaleAt(20)).isTrue();

        assertThat(cadences.isStale(ID, at(20), at(20)))
                .as("before it has caught up")
                .isFalse();
        write(20);
        assertThat(isStaleAt(20)).isFalse();
    }

    @Test
    void learnsAnewWhenTheClockIsSetBackOrTheProbeStartsAgain() {
        write(5000, 5001, 5002, 5003, 5004, 5005, 5006, 5007);
        cadences.catchUp();
        times.clear();
        write(0, 1, 2, 3, 4);
        cadences.catchUp();

        assertThat(isStaleAt(5)).isFalse();
        assertThat(isStaleAt(8)).isTrue();
    }

    private void write(double... seconds) {
        Arrays.stream(seconds).forEach(time -> times.add(at(time)));
    }

    private boolean isStaleAt(double seconds) {
        cadences.catchUp();
        return cadences.isStale(ID, times.get(times.size() - 1), at(seconds));
    }

    private static long at(double seconds) {
        return SysTime.fromInstant(Instant.parse("2060-01-01T00:00:00Z")) + (long) (seconds * SysTime.SECOND);
    }
}
