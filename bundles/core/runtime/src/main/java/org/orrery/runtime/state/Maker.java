package org.orrery.runtime.state;

import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes new objects of one class: a record by its canonical constructor, any other by one without arguments, or by none. */
final class Maker {
    /** The JDK defines a class for each of these. It is kept with the class that it makes, and is unloaded with that. */
    private static final ClassValue<AtomicReference<@Nullable Constructor<?>>> BARE = new ClassValue<>() {
        @Override
        protected AtomicReference<@Nullable Constructor<?>> computeValue(Class<?> unused) {
            return new AtomicReference<>();
        }
    };

    private final Class<?> type;
    private final @Nullable Constructor<?> declared;

    Maker(Class<?> type) {
        this.type = type;
        Class<?>[] parameters = type.isRecord()
                ? Stream.of(type.getRecordComponents())
                        .map(RecordComponent::getType)
                        .toArray(Class<?>[]::new)
                : new Class<?>[0];
        declared = Stream.of(type.getDeclaredConstructors())
                .filter(constructor -> Arrays.equals(constructor.getParameterTypes(), parameters))
                .findFirst()
                .orElse(null);
        if (declared != null) {
            declared.setAccessible(true);
        }
    }

    boolean runsAConstructor() {
        return declared != null;
    }

    Object make(@Nullable Object... arguments) {
        try {
            return (declared == null ? bare() : declared).newInstance(arguments);
        } catch (ReflectiveOperationException | IllegalArgumentException e) {
            throw Obstacle.thrownBy("the constructor of " + TypeNames.of(type), e);
        }
    }

    /** Readies the constructor without running it. */
    void warm() {
        Constructor<?> constructor = declared;
        if (constructor != null) {
            Members.warm(() -> constructor.newInstance(new Object[constructor.getParameterCount() + 1]));
        }
    }

    /** An object on which no constructor has run, to try accessors on. */
    Object blank() {
        try {
            return bare().newInstance();
        } catch (ReflectiveOperationException e) {
            throw Obstacle.thrownBy("making a " + TypeNames.of(type), e);
        }
    }

    /** The way of deserialization. It is looked up by name, as a bundle cannot link to it without an import. */
    private Constructor<?> bare() throws ReflectiveOperationException {
        Constructor<?> bare = BARE.get(type).get();
        if (bare == null) {
            Class<?> factory = ClassLoader.getPlatformClassLoader().loadClass("sun.reflect.ReflectionFactory");
            bare = (Constructor<?>) factory.getMethod("newConstructorForSerialization", Class.class, Constructor.class)
                    .invoke(
                            factory.getMethod("getReflectionFactory").invoke(null),
                            type,
                            Object.class.getConstructor());
            BARE.get(type).set(bare);
        }
        return bare;
    }
}
