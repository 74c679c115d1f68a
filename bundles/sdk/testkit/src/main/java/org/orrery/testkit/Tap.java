package org.orrery.testkit;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.orrery.component.Refusal;
import org.orrery.model.OutputDefinition;
import org.orrery.runtime.Instance;
import org.orrery.runtime.OutputSlot;
import org.orrery.runtime.Transition;

/** The receiver that the bench puts on one index of an output. */
final class Tap {
    private final OutputDefinition definition;
    private final Instance instance;
    private final int index;
    private final Class<?> type;
    private final Consumer<Call> record;
    private @Nullable Object receiver;
    private boolean refusing;
    private boolean open;
    private boolean aside;

    Tap(Instance instance, OutputDefinition definition, int index, Class<?> type, Consumer<Call> record) {
        this.instance = instance;
        this.definition = definition;
        this.index = index;
        this.type = type;
        this.record = record;
    }

    OutputDefinition definition() {
        return definition;
    }

    String label() {
        return definition.isArrayed() ? definition.name() + "[" + index + "]" : definition.name();
    }

    /** Whether both stand for one index of one output, as do those before and after a swap that rewires it. */
    boolean isOnSameOutputAs(Tap other) {
        return index == other.index && definition.name().equals(other.definition.name());
    }

    boolean isGet() {
        return Arrays.stream(type.getMethods())
                .anyMatch(method -> java.lang.reflect.Modifier.isAbstract(method.getModifiers())
                        && method.getReturnType() != void.class);
    }

    void forwardTo(Object next) {
        if (!type.isInstance(next)) {
            throw new IllegalArgumentException(label() + " is a " + type.getSimpleName() + ", and its receiver is not");
        }
        receiver = next;
    }

    void standAsideFor(Object next) {
        forwardTo(next);
        aside = true;
    }

    void setRefusing(boolean refusing) {
        this.refusing = refusing;
    }

    void leaveOpen() {
        open = true;
    }

    boolean isOpen() {
        return open;
    }

    void bind() {
        slot().bind(entrance());
    }

    void unbind() {
        slot().unbind();
    }

    /** Has the output wired to this, or left open, from the commit on. */
    void wireIn(Transition transition) {
        if (!open) {
            transition.connect(instance.name(), definition.name(), index, Optional.of(entrance()), false);
        } else if (index < instance.spec().count(definition)) {
            transition.disconnect(instance.name(), definition.name(), index);
        }
    }

    /** Runs the component's {@code @OnConnect} handler. */
    void announce() {
        if (!open) {
            slot().announce();
        }
    }

    /** A connector of this type whose calls are only written down. */
    Object scribe(Consumer<Call> into) {
        return proxy((proxy, method, arguments) -> {
            if (isGet()) {
                throw new IllegalStateException(label() + " is a get, which expect leaves out. Use calls()");
            }
            into.accept(Call.of(this, arguments));
            return null;
        });
    }

    /** Each swap gives the output a new slot. */
    private OutputSlot<?> slot() {
        return instance.output(definition.name(), index);
    }

    private Object entrance() {
        return aside ? requireNonNull(receiver) : proxy(this::receive);
    }

    private @Nullable Object receive(Object proxy, Method method, Object @Nullable [] arguments) throws Throwable {
        record.accept(Call.of(this, arguments));
        if (refusing) {
            throw new Refusal();
        }
        if (receiver == null) {
            if (method.getReturnType() != void.class) {
                throw new IllegalStateException(
                        "nothing answers the get " + label() + ". Give it a receiver with bind()");
            }
            return null;
        }
        try {
            return method.invoke(receiver, arguments);
        } catch (InvocationTargetException e) {
            throw requireNonNull(e.getCause());
        }
    }

    private Object proxy(InvocationHandler handler) {
        return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
            if (method.getDeclaringClass() == Object.class) {
                return method.invoke(this, arguments);
            }
            return method.isDefault()
                    ? InvocationHandler.invokeDefault(proxy, method, arguments)
                    : handler.invoke(proxy, method, arguments);
        });
    }
}
