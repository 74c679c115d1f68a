package org.orrery.runtime.state;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.orrery.runtime.state.Landmarks.Place;
import org.orrery.runtime.state.Snapshot.Tag;

/** Writes one {@link Snapshot}: the ways to the landmarks that it uses, and then the objects, depth first. */
final class SnapshotWriter {
    private final Landmarks landmarks;
    private final Classes classes;
    private final ByteArrayOutputStream body = new ByteArrayOutputStream();
    private final ObjectOutputStream out = new ObjectOutputStream(body);
    private final IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>();
    private final Map<Place, Integer> placeNumbers = new HashMap<>();
    private final List<Place> places = new ArrayList<>();
    private final Map<Class<?>, Map<String, Field>> fields = new HashMap<>();
    private final Map<Class<?>, Maker> makers = new HashMap<>();

    /** Those that are made from their parts, and whose parts are being written. */
    private final Set<Object> unfinished = Collections.newSetFromMap(new IdentityHashMap<>());

    private final boolean hasMigrations;
    private boolean inTransient;

    SnapshotWriter(Class<?> component, Landmarks landmarks) throws IOException {
        hasMigrations = landmarks.hasMigrations();
        this.landmarks = landmarks;
        classes = new Classes(component, component);
    }

    byte[] write(Object component) throws IOException {
        value(component, false);
        out.flush();
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        DataOutputStream table = new DataOutputStream(whole);
        table.writeInt(places.size());
        for (Place place : places) {
            table.writeInt(placeNumbers.getOrDefault(place.holder, -1));
            table.writeUTF(place.step);
        }
        body.writeTo(whole);
        return whole.toByteArray();
    }

    /** The last says whether the holder's constructor will have filled this place. */
    private void value(@Nullable Object value, boolean mayBeOwn) throws IOException {
        if (value == null) {
            tag(Tag.NULL);
        } else if (Leaves.isPlain(value)) {
            Leaves.write(value, Form.VALUE, out);
        } else if (value instanceof Enum<?> constant) {
            tag(Tag.ENUM);
            out.writeObject(constant.getDeclaringClass().getName());
            out.writeObject(constant.name());
        } else if (unfinished.contains(value)) {
            throw new Obstacle(
                    "leads back to the " + TypeNames.of(value.getClass()) + " that holds it",
                    "Make that an ordinary class, or break the cycle");
        } else if (numbers.containsKey(value)) {
            tag(Tag.AGAIN);
            out.writeInt(numbers.getOrDefault(value, -1));
        } else {
            Place place = landmarks.find(value);
            Form form = landmarks.formOf(value);
            if (place != null && hasNoState(place, form)) {
                tag(Tag.KEPT);
                out.writeInt(numberOf(place));
            } else if (place == null && mayBeOwn && (form == Form.LAMBDA || form == Form.FOREIGN)) {
                tag(Tag.OWN);
            } else {
                numbers.put(value, numbers.size());
                first(value, form, place);
            }
        }
    }

    private boolean hasNoState(Place place, Form form) {
        return place.isConstant
                || Form.isSettings(place.object.getClass())
                || Containers.isView(place.object)
                || (form == Form.SHARED ? inTransient && !Leaves.canBeFilled(place.object, form) : !form.isCopied());
    }

    private void first(Object value, Form form, @Nullable Place place) throws IOException {
        if (place != null && (form != Form.SHARED || Leaves.canBeFilled(value, form))) {
            tag(Tag.FILLED);
            out.writeInt(numberOf(place));
            contents(value, form, false);
        } else if (value instanceof Object[] array) {
            tag(Tag.ARRAY);
            out.writeObject(array.getClass().getName());
            out.writeInt(array.length);
            contents(value, form, false);
        } else if (form == Form.CONTAINER) {
            tag(Tag.CONTAINER);
            out.writeObject(blankOf(value));
            value(Containers.orderOf(value), false);
            contents(value, form, false);
        } else if (form == Form.OBJECT) {
            tag(Tag.OBJECT);
            out.writeObject(value.getClass().getName());
            contents(
                    value,
                    form,
                    makers.computeIfAbsent(value.getClass(), Maker::new).runsAConstructor());
        } else if (form == Form.FROZEN || form == Form.RECORD || (form == Form.VALUE && value instanceof Record)) {
            madeFromParts(value, form == Form.FROZEN ? form : Form.RECORD);
        } else {
            leaf(value, form);
        }
    }

    private void madeFromParts(Object value, Form form) throws IOException {
        unfinished.add(value);
        if (form == Form.FROZEN) {
            tag(Tag.FROZEN);
            out.writeByte(Frozen.kindOf(value));
            value(Containers.orderOf(value), false);
        } else {
            tag(Tag.RECORD);
            out.writeObject(value.getClass().getName());
        }
        contents(value, form, false);
        unfinished.remove(value);
    }

    private void contents(Object value, Form form, boolean constructed) throws IOException {
        if (value instanceof Object[] array) {
            elements(array);
        } else if (form == Form.CONTAINER) {
            elements(Containers.contents(value));
        } else if (form == Form.FROZEN) {
            elements(Frozen.contents(value));
        } else if (form == Form.OBJECT || form == Form.RECORD) {
            fields(value, constructed);
        } else {
            leaf(value, form);
        }
    }

    private void elements(@Nullable Object[] elements) throws IOException {
        out.writeInt(elements.length);
        for (Object element : elements) {
            value(element, false);
        }
    }

    private void fields(Object holder, boolean constructed) throws IOException {
        Map<String, Field> saved = fields.computeIfAbsent(holder.getClass(), this::savedFields);
        boolean wasInTransient = inTransient;
        out.writeInt(saved.size());
        for (Map.Entry<String, Field> entry : saved.entrySet()) {
            Field field = entry.getValue();
            boolean isTransient = Modifier.isTransient(field.getModifiers());
            inTransient = wasInTransient || isTransient;
            out.writeObject(entry.getKey());
            try {
                value(Members.read(field, holder), isTransient || (constructed && Members.isFinal(field)));
            } catch (Obstacle obstacle) {
                throw obstacle.at(TypeNames.of(holder.getClass()) + "." + field.getName());
            }
        }
        inTransient = wasInTransient;
    }

    /** With no migration, transient fields are as the constructor left them, and may be large. */
    private Map<String, Field> savedFields(Class<?> type) {
        return hasMigrations || Landmarks.migrates(type) ? Members.allFields(type) : Members.fields(type, false);
    }

    private void leaf(Object value, Form form) throws IOException {
        if (!Leaves.write(value, form, out)) {
            throw new Obstacle(
                    "holds a " + TypeNames.of(value.getClass()) + ", which a snapshot cannot hold",
                    "Keep that state in other types, or mark the field transient if it may start afresh");
        }
    }

    /** An empty one of the same kind, which serialization can write. */
    private Object blankOf(Object container) {
        Object blank = Containers.blank(container, null, classes);
        if (blank instanceof Map<?, ?> map) {
            map.clear();
        }
        return blank;
    }

    private int numberOf(Place place) {
        Integer number = placeNumbers.get(place);
        if (number == null) {
            if (place.holder != null) {
                numberOf(place.holder);
            }
            number = places.size();
            placeNumbers.put(place, number);
            places.add(place);
        }
        return number;
    }

    private void tag(Tag tag) throws IOException {
        out.writeByte(tag.ordinal());
    }
}
