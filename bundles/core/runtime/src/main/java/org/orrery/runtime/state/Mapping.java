package org.orrery.runtime.state;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orrery.component.Migrate;
import org.orrery.component.MigrateBack;

/** How the fields of an old class go to those of a new one. */
final class Mapping {
    final Class<?> from;
    final Class<?> to;
    final Maker maker;

    /** One for each field of the new class; for a record, in the order of its components. */
    final List<Link> links = new ArrayList<>();

    /** The transient fields that both classes have. */
    final List<Link> transients = new ArrayList<>();

    /** The transient references that only the new class has. */
    final List<Link> newTransients = new ArrayList<>();

    final List<Migration> migrations = new ArrayList<>();

    /** The old fields that nothing takes. */
    final Map<String, Field> dropped;

    /** The fields of the new class, by name. */
    final Map<String, Field> fields;

    private boolean warm;

    Mapping(Classes classes, Class<?> from, Class<?> to) {
        this.from = from;
        this.to = to;
        maker = new Maker(to);
        fields = Members.fields(to, false);
        Map<String, Field> old = Members.fields(from, false);
        dropped = new LinkedHashMap<>(old);

        List<Method> takers = to.isRecord() ? List.of() : Members.methods(to, Migrate.class);
        old.forEach(
                (name, field) -> Migration.find(classes, name, field, takers).ifPresent(migrations::add));
        migrations.forEach(migration -> dropped.remove(migration.name()));

        List<Method> givers = Members.methods(from, MigrateBack.class);
        List<String> names = to.isRecord()
                ? Stream.of(to.getRecordComponents())
                        .map(RecordComponent::getName)
                        .toList()
                : List.copyOf(fields.keySet());
        for (String name : names) {
            links.add(link(classes, name, old.get(name), requireNonNull(fields.get(name)), givers));
            dropped.remove(name);
        }

        Map<String, Field> oldTransients = Members.fields(from, true);
        Members.fields(to, true).forEach((name, field) -> {
            Field before = oldTransients.getOrDefault(name, old.get(name));
            if (before != null && classes.agree(before.getGenericType(), field.getGenericType())) {
                transients.add(new Link(name, Link.Way.SAME, before, field, null, false));
            } else if (!field.getType().isPrimitive()) {
                newTransients.add(new Link(name, Link.Way.NEW, field, field, null, false));
            }
        });
    }

    /** Whether an object of the new class has nothing of its own that could be assigned or lost. */
    boolean isRigid() {
        for (Link link : links) {
            if (!link.isFinal()) {
                return false;
            }
        }
        return transients.isEmpty() && newTransients.isEmpty();
    }

    /** Uses each accessor, as the JDK builds them when they are used. It touches only objects of its own. */
    void warm() {
        if (warm || Modifier.isAbstract(from.getModifiers()) || Modifier.isAbstract(to.getModifiers())) {
            return;
        }
        warm = true;
        maker.warm();
        Object target = maker.blank();
        Object source = from == to ? target : new Maker(from).blank();
        for (List<Link> group : List.of(links, transients)) {
            for (Link link : group) {
                exercise(link, source, target);
                Method giver = link.giver();
                if (giver != null) {
                    Members.warm(() -> giver.invoke(source, 0));
                }
            }
        }
        for (Migration migration : migrations) {
            Members.read(migration.from(), source);
            Members.warm(() -> migration.method().invoke(target));
        }
    }

    private void exercise(Link link, Object source, Object target) {
        for (int i = 0; i < Members.USES_TO_SETTLE; i++) {
            Object value = Members.read(link.to(), target);
            if (!to.isRecord()) {
                Members.write(link.to(), target, value);
            }
            if (link.from().getDeclaringClass().isInstance(source)) {
                Members.read(link.from(), source);
            }
        }
    }

    private Link link(Classes classes, String name, @Nullable Field before, Field field, List<Method> givers) {
        boolean migrated =
                migrations.stream().anyMatch(migration -> migration.name().equals(name));
        boolean same = before != null && classes.agree(before.getGenericType(), field.getGenericType());
        // A final array may have the same type and another length, which only the old class knows how to undo.
        boolean mayNotFit = Members.isFinal(field) && field.getType().isArray() && !declaresGiver(name);
        if (!migrated && (!same || mayNotFit)) {
            for (Method giver : givers) {
                if (giver.getAnnotation(MigrateBack.class).value().equals(name)
                        && giver.getParameterCount() == 0
                        && TypeNames.same(giver.getGenericReturnType(), field.getGenericType())) {
                    return new Link(name, Link.Way.GIVEN, before == null ? field : before, field, giver, false);
                }
            }
        }
        if (before == null) {
            return new Link(name, Link.Way.NEW, field, field, null, false);
        }
        return new Link(name, same ? Link.Way.SAME : Link.Way.CHANGED, before, field, null, migrated);
    }

    /** Whether the new class gives this field back too, and so is not the earlier version that it is given to. */
    private boolean declaresGiver(String name) {
        return Members.methods(to, MigrateBack.class).stream()
                .anyMatch(
                        giver -> giver.getAnnotation(MigrateBack.class).value().equals(name));
    }
}
