package org.orrery.itests.simulator;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.orrery.component.Admission;
import org.orrery.glue.ConnectorType;
import org.orrery.glue.Glue;
import org.orrery.glue.Host;
import org.orrery.glue.InputPort;
import org.orrery.glue.OutputHost;
import org.orrery.glue.OutputPort;
import org.orrery.packed.Bytes;
import org.orrery.packed.Unpacker;

/** A component's real glue, with a tap in front of each handler that it gives the runtime. */
record TappedGlue(String instance, Glue real, Taps taps) implements Glue {
    @Override
    public Object outputs(OutputHost host) {
        return real.outputs(host);
    }

    @Override
    public Object create(Host host, Map<String, Object> settings) {
        return real.create(
                proxy(
                        Host.class,
                        (proxy, method, arguments) -> call(method, host, tapped(method.getName(), arguments))),
                settings);
    }

    private Object[] tapped(String hostMethod, Object[] arguments) {
        switch (hostMethod) {
            case "input" -> {
                ConnectorType<?> type = (ConnectorType<?>) arguments[1];
                arguments[1] = new TappedType<>(type);
                arguments[2] = tappedInput((String) arguments[0], type.type(), (IntFunction<?>) arguments[2]);
            }
            case "beforeQueue", "onInputDrop" -> arguments[1] = new TappedType<>((ConnectorType<?>) arguments[1]);
            case "command" -> arguments[1] = tappedCommand((String) arguments[0], arguments[1]);
            case "onAlarm" -> arguments[0] = tappedTask(Site.ALARM, (Runnable) arguments[0]);
            case "onResume" -> arguments[0] = tappedTask(Site.RESUME, (Runnable) arguments[0]);
            case "admit" -> taps.admitted((Admission) arguments[0]);
            default -> {
                // The rest goes straight through.
            }
        }
        return arguments;
    }

    private IntFunction<Object> tappedInput(String name, Class<?> type, IntFunction<?> handlers) {
        return index ->
                proxy(type, new InputTap(new Site(instance, name, index, type.getName()), handlers.apply(index), taps));
    }

    @SuppressWarnings("unchecked")
    private Function<Unpacker, Object> tappedCommand(String name, Object handler) {
        Site site = new Site(instance, name, 0, Site.COMMAND);
        return in -> {
            Bytes bytes = in.raw(in.remaining()).copy();
            return taps.handle(
                    site,
                    new Object[] {bytes},
                    () -> ((Function<Unpacker, ?>) handler).apply(new Unpacker().reset(bytes)));
        };
    }

    private Runnable tappedTask(String kind, Runnable handler) {
        Site site = new Site(instance, kind, 0, kind);
        return () -> taps.handle(site, null, () -> {
            handler.run();
            return null;
        });
    }

    private static <T> T proxy(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }

    private static Object call(Method method, Object target, Object[] arguments) throws Throwable {
        try {
            return method.invoke(target, arguments);
        } catch (InvocationTargetException thrown) {
            throw thrown.getCause();
        }
    }

    private record InputTap(Site site, Object handler, Taps taps) implements InvocationHandler {
        @Override
        public Object invoke(Object proxy, Method method, Object[] arguments) {
            return taps.handle(site, arguments, () -> call(method, handler, arguments));
        }
    }

    /** Sees the bytes of each message that leaves a queue. Hooks and drop handlers come this way too, and have no tap. */
    private record TappedType<T>(ConnectorType<T> real) implements ConnectorType<T> {
        @Override
        public void deliver(Unpacker message, T handler) {
            if (handler instanceof Proxy && Proxy.getInvocationHandler(handler) instanceof InputTap tap) {
                Bytes bytes = message.raw(message.remaining());
                byte[] copy = bytes.toArray();
                tap.taps().tell(account -> account.dequeued(tap.site(), copy));
                real.deliver(new Unpacker().reset(bytes), handler);
            } else {
                real.deliver(message, handler);
            }
        }

        @Override
        public Class<T> type() {
            return real.type();
        }

        @Override
        public T inlet(InputPort<T> port) {
            return real.inlet(port);
        }

        @Override
        public T outlet(OutputPort<T> port, boolean waits) {
            return real.outlet(port, waits);
        }
    }
}
