package org.orrery.runtime.state;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectStreamClass;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orrery.runtime.state.Snapshot.Tag;

/** Reads what a {@link SnapshotWriter} wrote into a component object. It finds every landmark before it changes any. */
final class SnapshotReader {
    private static final Tag[] TAGS = Tag.values();
    private static final Object OWN = new Object();

    private final Class<?> component;
    private final Classes classes;
    private final List<Object> landmarks = new ArrayList<>();
    private final List<@Nullable Object> numbered = new ArrayList<>();
    private final Map<Class<?>, Map<String, Field>> fields = new HashMap<>();
    private final Map<Class<?>, Maker> makers = new HashMap<>();
    private final ObjectInputStream in;

    SnapshotReader(Object constructed, byte[] state) throws IOException, ClassNotFoundException {
        component = constructed.getClass();
        classes = new Classes(component, component);
        ByteArrayInputStream bytes = new ByteArrayInputStream(state);
        findLandmarks(constructed, new DataInputStream(bytes));
        in = new ObjectInputStream(bytes) {
            @Override
            protected Class<?> resolveClass(ObjectStreamClass described) throws ClassNotFoundException {
                return Class.forName(
                        described.getName(), false, constructed.getClass().getClassLoader());
            }
        };
        in.setObjectInputFilter(SnapshotReader::admit);
    }

    Object read() throws IOException, ReflectiveOperationException {
        return requireNonNull(value());
    }

    private static ObjectInputFilter.Status admit(ObjectInputFilter.FilterInfo found) {
        Class<?> type = found.serialClass();
        return type == null || Form.isOfJdk(type) || type.isEnum() || type.isArray()
                ? ObjectInputFilter.Status.ALLOWED
                : ObjectInputFilter.Status.REJECTED;
    }

    private void findLandmarks(Object constructed, DataInputStream table) throws IOException, ClassNotFoundException {
        Map<Integer, Map<String, Object>> steps = new HashMap<>();
        for (int left = table.readInt(); left > 0; left--) {
            int holder = table.readInt();
            String step = table.readUTF();
            if (holder < 0) {
                landmarks.add(step.isEmpty() ? constructed : new Landmarks.Statics(load(step)));
                continue;
            }
            Object from = landmarks.get(holder);
            Object found = steps.computeIfAbsent(
                            holder, unused -> Landmarks.stepsFrom(from, classes.formOf(from.getClass())))
                    .get(step);
            if (found == null) {
                throw new Obstacle(
                        "has nothing at " + step + " of a " + TypeNames.of(from.getClass())
                                + ", where its constructor put something when the snapshot was taken",
                        "Have the constructor depend only on its arguments");
            }
            landmarks.add(found);
        }
    }

    private @Nullable Object value() throws IOException, ReflectiveOperationException {
        Tag tag = TAGS[in.readUnsignedByte()];
        return switch (tag) {
            case NULL -> null;
            case AGAIN -> numbered.get(in.readInt());
            case KEPT -> landmarks.get(in.readInt());
            case OWN -> OWN;
            case ENUM -> constant(nextClass(), (String) in.readObject());
            case LEAF -> leaf();
            case FILLED -> fill(reserve(), landmarks.get(in.readInt()));
            case ARRAY -> fill(reserve(), Array.newInstance(nextClass().getComponentType(), in.readInt()));
            case CONTAINER -> fill(reserve(), Containers.blank(in.readObject(), (Comparator<?>) value(), classes));
            case OBJECT -> fill(reserve(), makerOf(nextClass()).make());
            case RECORD -> made(reserve(), record(nextClass()));
            case FROZEN ->
                made(
                        reserve(),
                        Frozen.build(Frozen.ofKind(in.readUnsignedByte()), (Comparator<?>) value(), elements()));
        };
    }

    private Object leaf() throws IOException, ReflectiveOperationException {
        Object leaf = Leaves.read(in);
        return Leaves.isPlain(leaf) ? leaf : made(reserve(), leaf);
    }

    /** What cannot change is read all the same, since its parts may. */
    private Object fill(int number, Object target) throws IOException, ReflectiveOperationException {
        made(number, target);
        Form form = classes.formOf(target.getClass());
        if (target instanceof Object[] array) {
            System.arraycopy(elements(), 0, array, 0, array.length);
        } else if (form == Form.CONTAINER) {
            Containers.fill(target, elements());
        } else if (form == Form.FROZEN) {
            elements();
        } else if (form == Form.RECORD) {
            fieldValues();
        } else if (form == Form.OBJECT) {
            fillFields(target);
        } else {
            in.readUnsignedByte();
            Cells.copy(Leaves.read(in), target);
        }
        return target;
    }

    /** Each is set as soon as it is read, as a collection further on may ask this object for its hash. */
    @SuppressWarnings("ReferenceEquality")
    private void fillFields(Object target) throws IOException, ReflectiveOperationException {
        Map<String, Field> carried = fields.computeIfAbsent(target.getClass(), Members::allFields);
        for (int left = in.readInt(); left > 0; left--) {
            String name = (String) in.readObject();
            Field field = carried.get(name);
            if (field == null) {
                throw new NoSuchFieldException(TypeNames.of(target.getClass()) + "." + name);
            }
            Object value = value();
            if (value != OWN && value != Members.read(field, target)) {
                Members.write(field, target, value);
            }
        }
    }

    private Object record(Class<?> type) throws IOException, ReflectiveOperationException {
        Map<String, @Nullable Object> values = fieldValues();
        return makerOf(type)
                .make(Stream.of(type.getRecordComponents())
                        .map(part -> values.get(part.getName()))
                        .toArray());
    }

    private Map<String, @Nullable Object> fieldValues() throws IOException, ReflectiveOperationException {
        Map<String, @Nullable Object> values = new HashMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            values.put((String) in.readObject(), value());
        }
        return values;
    }

    private @Nullable Object[] elements() throws IOException, ReflectiveOperationException {
        @Nullable Object[] elements = new Object[in.readInt()];
        for (int i = 0; i < elements.length; i++) {
            elements[i] = value();
        }
        return elements;
    }

    private int reserve() {
        numbered.add(null);
        return numbered.size() - 1;
    }

    private Object made(int number, Object object) {
        numbered.set(number, object);
        return object;
    }

    private Object constant(Class<?> type, String name) {
        return requireNonNull(classes.constantsFor(type).get(name), name);
    }

    private Maker makerOf(Class<?> type) {
        return makers.computeIfAbsent(type, Maker::new);
    }

    private Class<?> nextClass() throws IOException, ClassNotFoundException {
        return load((String) in.readObject());
    }

    private Class<?> load(String name) throws ClassNotFoundException {
        return Class.forName(name, false, component.getClassLoader());
    }
}
