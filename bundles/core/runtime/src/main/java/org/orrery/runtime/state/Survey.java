package org.orrery.runtime.state;

import java.lang.reflect.Field;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.orrery.glue.Treatment;

/** Walks the classes that a component's fields declare, to list how two versions differ and to refuse early. */
final class Survey {
    /** How the objects of a class are held. */
    enum Grip {
        /** By final fields all the way, so the successor has its own. */
        FIXED,
        /** In a way that only the objects can tell. */
        UNSURE,
        /** So that they may have to be made anew. */
        LOOSE
    }

    private record Visit(Class<?> type, Grip grip) {}

    private final Classes classes;
    private final boolean refuses;
    private final Consumer<Class<?>> onClass;
    private final Set<Visit> visited = new HashSet<>();
    private final Set<Class<?>> described = new HashSet<>();
    private final List<String> lines = new ArrayList<>();
    private final String root;
    private final boolean warms;

    /** A survey that also warms the accessors, and tells of each old class that it meets. */
    Survey(Classes classes, Class<?> component, boolean refuses, Consumer<Class<?>> onClass) {
        this(classes, TypeNames.of(component), refuses, true, onClass);
    }

    private Survey(Classes classes, String root, boolean refuses, boolean warms, Consumer<Class<?>> onClass) {
        this.classes = classes;
        this.root = root;
        this.refuses = refuses;
        this.warms = warms;
        this.onClass = onClass;
    }

    static List<String> compare(Classes classes, Class<?> from) {
        Survey survey = new Survey(classes, TypeNames.of(from), true, false, type -> {});
        survey.visit(from, Grip.FIXED, survey.root);
        return List.copyOf(survey.lines);
    }

    boolean hasSeen(Class<?> type, Grip grip) {
        return visited.contains(new Visit(type, grip));
    }

    /** Visits an old type, and all that it declares. */
    void visit(Type type, Grip grip, String path) {
        Class<?> raw = TypeNames.raw(type);
        Form form = classes.formOf(raw);
        try {
            if (visited.add(new Visit(raw, grip))) {
                visitClass(raw, form, grip, path);
            }
            if (form == Form.SHARED) {
                requireNothingOfTheBundle(type, raw);
            }
        } catch (Obstacle obstacle) {
            if (refuses && (grip != Grip.UNSURE || obstacle.isLocated())) {
                throw obstacle.at(path);
            }
        }
        if (form != Form.VALUE && form != Form.HANDLE && (form != Form.FOREIGN || isContainer(raw))) {
            for (Type part : TypeNames.within(type)) {
                visit(
                        part,
                        gripWithin(raw, part, grip),
                        form == Form.OBJECT || form == Form.RECORD ? path : path + "[]");
            }
        }
    }

    private static boolean isContainer(Class<?> raw) {
        return Treatment.of(raw.getName()).orElse(null) == Treatment.CONTAINER;
    }

    private Grip gripWithin(Class<?> holder, Type part, Grip grip) {
        if (grip != Grip.FIXED) {
            return grip;
        } else if (holder.isArray()) {
            return TypeNames.raw(part).isRecord() || Constancy.of(part) == Constancy.CONSTANT ? Grip.LOOSE : Grip.FIXED;
        }
        return isContainer(holder) && !Constancy.mayBeFrozen(holder) ? Grip.LOOSE : Grip.UNSURE;
    }

    private void requireNothingOfTheBundle(Type type, Class<?> holder) {
        for (Type part : TypeNames.within(type)) {
            if (classes.retires(TypeNames.raw(part))) {
                throw new Obstacle(
                        "is a " + TypeNames.of(holder) + " of the old version's " + TypeNames.of(part)
                                + ", which cannot be copied",
                        "Make the field transient, or have it hold a type of another bundle");
            }
            requireNothingOfTheBundle(part, holder);
        }
    }

    private void visitClass(Class<?> type, Form form, Grip grip, String path) {
        if (form == Form.ENUM && type.isEnum()) {
            visitEnum(type, path);
        } else if ((form == Form.OBJECT || form == Form.RECORD) && !Form.isSettings(type)) {
            if (!type.isInterface()) {
                visitFields(classes.mappingOf(type), grip, path);
            }
            for (Class<?> alternative : type.isSealed() ? type.getPermittedSubclasses() : new Class<?>[0]) {
                if (classes.find(alternative) != null) {
                    visit(alternative, grip == Grip.FIXED ? Grip.UNSURE : grip, path);
                }
            }
        }
    }

    private void visitEnum(Class<?> type, String path) {
        List<String> gone = new ArrayList<>(Classes.constantNames(type));
        gone.removeAll(Classes.constantNames(classes.successorOf(type)));
        if (!gone.isEmpty() && described.add(type)) {
            line("~", path, ": " + TypeNames.of(type) + " loses " + String.join(", ", gone));
        }
        if (warms) {
            classes.constantsFor(type);
        }
    }

    private void visitFields(Mapping mapping, Grip grip, String path) {
        if (warms) {
            mapping.warm();
            onClass.accept(mapping.from);
        }
        if (described.add(mapping.from)) {
            describe(mapping, grip, path);
        }
        for (Link link : mapping.links) {
            String here = path + "." + link.name();
            boolean fixed = grip != Grip.LOOSE && link.isFinal();
            if (link.migrated() || fixed && Constancy.isConstant(link.to())) {
                continue;
            }
            if (link.way() == Link.Way.SAME) {
                visit(link.from().getGenericType(), link.isFinal() || grip == Grip.UNSURE ? grip : Grip.LOOSE, here);
            } else if (refuses && grip != Grip.UNSURE) {
                if (link.way() == Link.Way.CHANGED && (grip == Grip.LOOSE || isState(link.from()))) {
                    throw link.changedType().at(here);
                } else if (link.way() == Link.Way.NEW && grip == Grip.LOOSE && mapping.to.isRecord()) {
                    throw link.noInitialValue().at(here);
                }
            }
        }
        for (Migration migration : mapping.migrations) {
            Survey argument = migration.classes() == classes
                    ? this
                    : new Survey(migration.classes(), root, refuses, warms, type -> {});
            argument.visit(migration.from().getGenericType(), Grip.LOOSE, path + "." + migration.name());
        }
    }

    private static boolean isState(Field field) {
        return !Members.isFinal(field) || Constancy.of(field.getGenericType()) == Constancy.CHANGING;
    }

    private void describe(Mapping mapping, Grip grip, String path) {
        for (Link link : mapping.links) {
            String here = path + "." + link.name();
            if (link.to().isSynthetic() || grip == Grip.FIXED && Constancy.isConstant(link.to())) {
                continue;
            }
            boolean existed = !link.from().equals(link.to());
            String by = link.migrated() || link.way() == Link.Way.GIVEN ? ", by migration" : "";
            if (link.way() == Link.Way.NEW || link.way() == Link.Way.GIVEN && !existed) {
                line("+", here, " (" + TypeNames.of(link.to().getGenericType()) + ")" + by);
            } else if (!TypeNames.same(link.from().getGenericType(), link.to().getGenericType())) {
                line(
                        "~",
                        here,
                        ": "
                                + TypeNames.change(
                                        link.from().getGenericType(),
                                        " -> ",
                                        link.to().getGenericType()) + by);
            }
        }
        for (Migration migration : mapping.migrations) {
            if (!mapping.fields.containsKey(migration.name())) {
                line(
                        "~",
                        path + "." + migration.name(),
                        ": taken over by " + migration.method().getName());
            }
        }
        mapping.dropped.forEach((name, field) -> {
            if (!field.isSynthetic() && !(grip == Grip.FIXED && Constancy.isConstant(field))) {
                line("-", path + "." + name, "");
            }
        });
    }

    private void line(String sign, String path, String rest) {
        lines.add(sign + " state field " + path.substring(root.length() + 1) + rest);
    }
}
