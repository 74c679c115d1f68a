package org.orrery.testkit;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.orrery.component.InstanceView;
import org.orrery.component.Outlet;
import org.orrery.component.Outlets;
import org.orrery.connector.ResponseSink;
import org.orrery.glue.ConnectorType;
import org.orrery.glue.Emitter;
import org.orrery.glue.OutputHost;
import org.orrery.model.Buffers;
import org.orrery.model.Dictionary;
import org.orrery.model.Role;
import org.orrery.model.Section;
import org.orrery.packed.Packer;
import org.orrery.runtime.Instance;

/** Stands behind a second copy of a component's {@code Outputs}, and writes down the calls that a test makes on it. */
final class Expectation implements OutputHost {
    private final Instance instance;
    private final Dictionary dictionary;
    private final Recorder recorder;
    private final List<Call> expected = new ArrayList<>();

    Expectation(Instance instance, Dictionary dictionary, Recorder recorder) {
        this.instance = instance;
        this.dictionary = dictionary;
        this.recorder = recorder;
    }

    ResponseSink responses() {
        return (source, registration, id, status) -> expected.add(
                new Call(recorder.tap(Role.RESPONSES.usualName()), List.of(source, registration, id, status)));
    }

    void verify(List<Call> actual) {
        int same = 0;
        while (same < Math.min(expected.size(), actual.size())
                && expected.get(same).isMetBy(actual.get(same))) {
            same++;
        }
        if (same < Math.max(expected.size(), actual.size())) {
            throw new AssertionError("the outputs differ at number " + (same + 1) + "\nexpected:" + list(expected, same)
                    + "\nbut were:" + list(actual, same));
        }
    }

    @Override
    public <T> Outlet<T> outlet(String output, ConnectorType<T> type) {
        T scribe = outlets(output, type).get(0);
        return new Outlet<>() {
            @Override
            public boolean isConnected() {
                return true;
            }

            @Override
            public T get() {
                return scribe;
            }

            @Override
            public T waiting() {
                return scribe;
            }
        };
    }

    @Override
    public <T> Outlets<T> outlets(String output, ConnectorType<T> type) {
        List<Tap> taps = recorder.taps(output);
        return new Outlets<>() {
            @Override
            public int size() {
                return taps.size();
            }

            @Override
            public boolean isConnected(int index) {
                return !taps.get(index).isOpen();
            }

            @Override
            public T get(int index) {
                return type.type().cast(taps.get(index).scribe(expected::add));
            }

            @Override
            public T waiting(int index) {
                return get(index);
            }
        };
    }

    @Override
    public Emitter event(String name) {
        return new Scribe(Role.EVENTS, dictionary.events(), "", name);
    }

    @Override
    public Emitter channel(String name) {
        return new Scribe(Role.TELEMETRY, dictionary.channels(), "", name);
    }

    private String list(List<Call> calls, int marked) {
        return calls.isEmpty()
                ? " none"
                : IntStream.range(0, calls.size())
                        .mapToObj(i -> (i == marked ? "\n  > " : "\n    ")
                                + calls.get(i).describe(dictionary))
                        .collect(joining());
    }

    private final class Scribe implements Emitter {
        private final Role role;
        private final Section<?> section;
        private final String prefix;
        private final String name;

        Scribe(Role role, Section<?> section, String prefix, String name) {
            this.role = role;
            this.section = section;
            this.prefix = prefix;
            this.name = name;
        }

        @Override
        public Packer begin() {
            return new Packer(Buffers.MAX);
        }

        @Override
        public void send(Packer packed) {
            write(packed, Call.ANY_TIME);
        }

        @Override
        public void send(Packer packed, long time) {
            write(packed, time);
        }

        @Override
        public Emitter about(InstanceView subject) {
            return new Scribe(role, section, subject.name(), name);
        }

        private void write(Packer packed, Object time) {
            int id = section.byName(instance.name() + "." + prefix + name)
                    .orElseThrow()
                    .id();
            expected.add(new Call(recorder.tap(role.usualName()), List.of(time, id, packed.packed())));
        }
    }
}
