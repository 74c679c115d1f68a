package org.orrery.processor.component;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.ExecutableElement;
import org.orrery.component.Event;
import org.orrery.glue.Emitter;
import org.orrery.model.EventDefinition;
import org.orrery.model.Type;
import org.orrery.processor.packing.PackCode;
import org.orrery.processor.packing.Part;
import org.orrery.processor.source.Problem;
import org.orrery.processor.source.Signature;
import org.orrery.value.Format;

/** A method marked {@link Event}. */
record DeclaredEvent(EventDefinition definition, Emission emission) implements OutputsMember {
    static List<DeclaredEvent> readAll(ComponentClass component) {
        Numbering numbering = new Numbering(component.round(), "event");
        return component
                .readOutputs(Event.class, (method, declared) -> read(component, numbering, method, declared))
                .stream()
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<DeclaredEvent> read(
            ComponentClass component, Numbering numbering, Signature method, Event declared) {
        ExecutableElement element = method.method();
        String name = numbering.name(declared.name(), element);
        int id = numbering.id(declared.id(), element);
        if (declared.throttle() < 0 || declared.throttleSeconds() < 0) {
            component
                    .round()
                    .error(element, method.name() + " has a negative throttle. Give it 0, for no limit, or more");
        } else if (declared.throttle() == 0 && declared.throttleSeconds() > 0) {
            component
                    .round()
                    .error(
                            element,
                            method.name() + " has throttleSeconds, but no throttle to clear. Give it a `throttle`");
        }
        return Emission.read(component, method, Event.class, false).map(emission -> {
            Type.Struct type = Part.struct(name, emission.values());
            numbering.checkSize(type, element);
            checkFormat(declared.format(), type, element);
            return new DeclaredEvent(
                    new EventDefinition(
                            name,
                            id,
                            type,
                            component.describe(element),
                            declared.severity(),
                            declared.format(),
                            declared.throttle(),
                            declared.throttleSeconds(),
                            declared.id() != Numbering.NONE),
                    emission);
        });
    }

    private static void checkFormat(String format, Type.Struct type, ExecutableElement element) {
        try {
            Format.parse(format, type);
        } catch (IllegalArgumentException mismatch) {
            throw new Problem(element, "in " + element.getSimpleName() + ", " + mismatch.getMessage());
        }
    }

    @Override
    public Signature method() {
        return emission.method();
    }

    @Override
    public TypeName fieldType() {
        return ClassName.get(Emitter.class);
    }

    @Override
    public CodeBlock fetch() {
        return CodeBlock.of("host.event($S)", definition.name());
    }

    @Override
    public CodeBlock body(String field) {
        return emission.body(field, PackCode.CUTTING);
    }
}
