package org.orrery.processor.component;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.orrery.component.ChannelNames;
import org.orrery.component.Default;
import org.orrery.component.InstanceName;
import org.orrery.component.Rate;
import org.orrery.component.Referent;
import org.orrery.component.RefersTo;
import org.orrery.component.Unique;
import org.orrery.glue.SettingValues;
import org.orrery.model.Field;
import org.orrery.model.Names;
import org.orrery.model.Rule;
import org.orrery.model.Type;
import org.orrery.packed.Length;
import org.orrery.packed.Span;
import org.orrery.packed.Time;
import org.orrery.processor.packing.Scalars;
import org.orrery.processor.source.Declarations;
import org.orrery.processor.source.Distinct;
import org.orrery.processor.source.Problem;
import org.orrery.processor.source.Round;
import org.orrery.processor.source.Slot;
import org.orrery.value.Literals;

/** Reads a {@code Settings} record: its type, and the expression that builds it from checked values. */
final class SettingsReader {
    private static final int DEFAULT_MAX_LENGTH = 4096;

    /** A type, and how the expression of a value as the type holds it becomes one of the author's Java type. */
    record Setting<T extends Type>(T type, UnaryOperator<CodeBlock> convert) {}

    private final Round round;
    private final TypeElement component;
    private final Deque<TypeElement> openRecords = new ArrayDeque<>();
    private int listsRead;

    private SettingsReader(ComponentClass component) {
        round = component.round();
        this.component = component.element();
    }

    static Optional<Setting<Type.Struct>> read(ComponentClass component) {
        return component
                .settings()
                .flatMap(record ->
                        component.round().attempt(record, () -> new SettingsReader(component).struct(record, record)));
    }

    private Setting<Type.Struct> struct(TypeElement record, Element use) {
        String name = record.getSimpleName().toString();
        Declarations.requireVisible(record, component, use);
        if (openRecords.contains(record) || !record.getTypeParameters().isEmpty()) {
            throw new Problem(
                    use, name + " contains itself or has type parameters. Make it a plain record of settings");
        }
        openRecords.push(record);
        Distinct keys = new Distinct("setting");
        List<Field> fields = new ArrayList<>();
        List<UnaryOperator<CodeBlock>> arguments = new ArrayList<>();
        for (Slot declared : Slot.componentsOf(round, record)) {
            Element at = round.isInSource(record) ? declared.element() : use;
            Slot slot = new Slot(declared.name(), declared.type(), declared.description(), at, declared.annotated());
            round.check(at, () -> {
                String key = Names.setting(slot.name());
                keys.add(key, at);
                Setting<?> setting = setting(slot, slot.type());
                fields.add(new Field(
                        key,
                        setting.type(),
                        slot.description(),
                        defaultOf(slot, setting.type()),
                        ruleOf(slot, setting.type())));
                arguments.add(value ->
                        setting.convert().apply(CodeBlock.of("$T.field($L, $S)", SettingValues.class, value, key)));
            });
        }
        openRecords.pop();
        return new Setting<>(
                new Type.Struct(name, fields),
                value -> CodeBlock.of(
                        "new $T($>\n$L$<)",
                        record,
                        arguments.stream()
                                .map(argument -> argument.apply(value))
                                .collect(CodeBlock.joining(",\n"))));
    }

    private Setting<?> setting(Slot slot, TypeMirror java) {
        String spelling = Declarations.spelling(java);
        TypeName name = TypeName.get(java);
        if (slot.has(Length.class) || slot.has(Time.class) || slot.has(Span.class)) {
            throw slot.problem("is a setting, which cannot have @Length, @Time or @Span. Use a List or a Duration");
        } else if (name.isPrimitive() || name.isBoxedPrimitive()) {
            return primitive(
                    slot,
                    name.isPrimitive()
                            ? java.getKind()
                            : round.types().unboxedType(java).getKind());
        } else if (Declarations.is(java, String.class)) {
            return cast(new Type.Text(Scalars.maxLength(slot, spelling).orElse(DEFAULT_MAX_LENGTH)), String.class);
        } else if (Declarations.is(java, List.class)
                && !((DeclaredType) java).getTypeArguments().isEmpty()) {
            return list(setting(slot, ((DeclaredType) java).getTypeArguments().get(0)));
        }
        TypeElement declared = Declarations.elementOf(java)
                .filter(type -> type.getKind() == ElementKind.ENUM
                        || type.getKind() == ElementKind.RECORD
                        || Declarations.is(java, Duration.class))
                .orElseThrow(() -> slot.problem(
                        "has the type " + spelling + ", which cannot be a setting. Use a number, a boolean,"
                                + " an enum, a String, a Duration, a Rate, or a record or List of these"));
        Scalars.allowOnly(slot, spelling, Set.of());
        if (Declarations.is(java, Duration.class)) {
            return cast(new Type.Interval(), Duration.class);
        } else if (Declarations.is(java, Rate.class)) {
            return cast(new Type.Frequency(), Rate.class);
        } else if (declared.getKind() == ElementKind.RECORD) {
            return struct(declared, slot.element());
        }
        Declarations.requireVisible(declared, component, slot.element());
        return new Setting<>(
                Scalars.choice(slot, declared),
                value -> CodeBlock.of("$T.literal($L, $T.values())", SettingValues.class, value, declared));
    }

    private static Setting<?> primitive(Slot slot, TypeKind kind) {
        Type type = Scalars.primitive(slot, kind);
        return kind == TypeKind.BOOLEAN
                ? cast(type, Boolean.class)
                : new Setting<>(
                        type,
                        value -> CodeBlock.of(
                                "(($T) $L).$LValue()",
                                Number.class,
                                value,
                                kind.name().toLowerCase(Locale.ROOT)));
    }

    private Setting<?> list(Setting<?> element) {
        CodeBlock item = CodeBlock.of("item$L", listsRead++);
        return new Setting<>(
                new Type.Sequence(element.type()),
                value -> CodeBlock.of(
                        "$T.list($L, $L -> $L)",
                        SettingValues.class,
                        value,
                        item,
                        element.convert().apply(item)));
    }

    private static Setting<?> cast(Type type, Class<?> held) {
        return new Setting<>(type, value -> CodeBlock.of("($T) $L", held, value));
    }

    private Optional<Rule> ruleOf(Slot slot, Type type) {
        List<String> marks = Stream.of(ChannelNames.class, InstanceName.class, RefersTo.class, Unique.class)
                .filter(slot::has)
                .map(mark -> "@" + mark.getSimpleName())
                .toList();
        if (marks.isEmpty()) {
            return Optional.empty();
        } else if (marks.size() > 1) {
            throw slot.problem("cannot have both " + marks.get(0) + " and " + marks.get(1) + ". Remove one");
        } else if (slot.has(Unique.class)) {
            if (openRecords.size() == 1) {
                throw slot.problem("has @Unique, which is for a setting in a record of which there is a List");
            }
            return Optional.of(new Rule.Unique());
        } else if (!((type instanceof Type.Sequence list ? list.element() : type) instanceof Type.Text)) {
            throw slot.problem("has " + marks.get(0) + ", which is for a String or a List of them");
        }
        Optional<Referent> referent = slot.find(RefersTo.class).map(RefersTo::value);
        if (referent.equals(Optional.of(Referent.INTERLOCKED_COMMAND)) && openRecords.size() > 1) {
            throw slot.problem("interlocks commands, so it must be a field of Settings itself. Move it there");
        }
        return Optional.of(slot.find(ChannelNames.class)
                .<Rule>map(given -> new Rule.ChannelNames(given.maxBytes()))
                .or(() -> referent.map(Rule.RefersTo::new))
                .orElseGet(Rule.InstanceName::new));
    }

    private static Optional<String> defaultOf(Slot slot, Type type) {
        Optional<String> text = slot.find(Default.class).map(Default::value);
        if (text.isPresent() && (type instanceof Type.Sequence || type instanceof Type.Struct)) {
            throw slot.problem(
                    "cannot have a @Default. A list is empty unless it is given, and a record has the defaults of its fields");
        }
        try {
            text.ifPresent(typed -> Literals.parse(type, typed));
        } catch (IllegalArgumentException bad) {
            throw slot.problem("has a bad @Default: " + bad.getMessage());
        }
        return text;
    }
}
