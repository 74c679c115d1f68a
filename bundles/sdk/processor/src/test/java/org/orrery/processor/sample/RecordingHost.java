package org.orrery.processor.sample;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.orrery.component.Admission;
import org.orrery.component.CommandStatus;
import org.orrery.component.Context;
import org.orrery.component.Current;
import org.orrery.component.InstanceView;
import org.orrery.component.Outlet;
import org.orrery.component.Outlets;
import org.orrery.glue.ConnectorType;
import org.orrery.glue.Emitter;
import org.orrery.glue.Host;
import org.orrery.model.Buffers;
import org.orrery.packed.Packer;
import org.orrery.packed.Unpacker;

/** A host that keeps the handlers that it is given, and writes down what is sent. */
final class RecordingHost implements Host {
    final List<String> fetched = new ArrayList<>();
    final List<String> sent = new ArrayList<>();
    final Map<String, Function<Unpacker, CommandStatus>> commands = new HashMap<>();
    final Map<String, IntConsumer> connects = new HashMap<>();
    final Map<String, Runnable> lifecycle = new HashMap<>();
    final List<InvalidCommandHandler> invalid = new ArrayList<>();
    final Context context = unused(Context.class, "context");

    private final Map<String, IntFunction<?>> handlers = new HashMap<>();

    /** An object that can only say its name. */
    static <T> T unused(Class<T> type, String name) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (self, method, arguments) -> name));
    }

    /** The handler that was registered as, say, {@code "input beat"}. */
    <T> T handler(String registration, Class<T> type, int index) {
        return type.cast(handlers.get(registration).apply(index));
    }

    Set<String> registrations() {
        return handlers.keySet();
    }

    @Override
    public Context context() {
        return context;
    }

    @Override
    public <T> Outlet<T> outlet(String output, ConnectorType<T> type) {
        fetched.add(output);
        T connector = unused(type.type(), output);
        return new Outlet<>() {
            @Override
            public boolean isConnected() {
                return true;
            }

            @Override
            public T get() {
                return connector;
            }

            @Override
            public T waiting() {
                return unused(type.type(), "waiting " + output);
            }
        };
    }

    @Override
    @SuppressWarnings("unchecked")
    public <T> Outlets<T> outlets(String output, ConnectorType<T> type) {
        fetched.add(output);
        return unused(Outlets.class, "array " + output);
    }

    @Override
    public Emitter event(String name) {
        fetched.add(name);
        return new RecordingEmitter("event " + name);
    }

    @Override
    public Emitter channel(String name) {
        fetched.add(name);
        return new RecordingEmitter("channel " + name);
    }

    @Override
    public <T> void input(String input, ConnectorType<T> type, IntFunction<T> each) {
        handlers.put("input " + input, each);
    }

    @Override
    public <T> void beforeQueue(String input, ConnectorType<T> type, IntFunction<T> hooks) {
        handlers.put("hook " + input, hooks);
    }

    @Override
    public void admit(Admission admission) {
        sent.add("admit " + admission);
    }

    @Override
    public <T> void onInputDrop(String input, ConnectorType<T> type, IntFunction<T> each) {
        handlers.put("inputDrop " + input, each);
    }

    @Override
    public <T> void onOutputDrop(String output, ConnectorType<T> type, IntFunction<T> each) {
        handlers.put("outputDrop " + output, each);
    }

    @Override
    public void onConnect(String output, IntConsumer handler) {
        connects.put(output, handler);
    }

    @Override
    public void command(String name, Function<Unpacker, CommandStatus> handler) {
        commands.put(name, handler);
    }

    @Override
    public void onInvalidCommand(InvalidCommandHandler handler) {
        invalid.add(handler);
    }

    @Override
    public void onSetUp(Runnable handler) {
        lifecycle.put("setUp", handler);
    }

    @Override
    public void onTearDown(Runnable handler) {
        lifecycle.put("tearDown", handler);
    }

    @Override
    public void onResume(Runnable handler) {
        lifecycle.put("resume", handler);
    }

    @Override
    public void onRetire(Runnable handler) {
        lifecycle.put("retire", handler);
    }

    @Override
    public void onAlarm(Runnable handler) {
        lifecycle.put("alarm", handler);
    }

    @Override
    public <P extends Record> Current<P> parameters(Function<Unpacker, P> reader) {
        throw new UnsupportedOperationException("no sample has parameters");
    }

    @Override
    public void onParameterChange(Runnable handler) {
        lifecycle.put("parameterChange", handler);
    }

    private final class RecordingEmitter implements Emitter {
        private final String name;

        RecordingEmitter(String name) {
            this.name = name;
        }

        @Override
        public Packer begin() {
            return new Packer(Buffers.MAX);
        }

        @Override
        public void send(Packer packed) {
            sent.add(name + " [" + packed.packed() + "]");
        }

        @Override
        public void send(Packer packed, long time) {
            sent.add(name + " [" + packed.packed() + "] at " + time);
        }

        @Override
        public Emitter about(InstanceView subject) {
            return new RecordingEmitter(name + " of " + subject.name());
        }
    }
}
