package org.orrery.processor.component;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import org.orrery.component.Telemetry;
import org.orrery.glue.Emitter;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.Limits;
import org.orrery.model.Type;
import org.orrery.processor.packing.PackCode;
import org.orrery.processor.packing.Part;
import org.orrery.processor.packing.Shape;
import org.orrery.processor.source.Problem;
import org.orrery.processor.source.Signature;

/** A method marked {@link Telemetry}. */
record DeclaredChannel(ChannelDefinition definition, Emission emission) implements OutputsMember {
    static List<DeclaredChannel> readAll(ComponentClass component) {
        Numbering numbering = new Numbering(component.round(), "channel");
        return component
                .readOutputs(Telemetry.class, (method, declared) -> read(component, numbering, method, declared))
                .stream()
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<DeclaredChannel> read(
            ComponentClass component, Numbering numbering, Signature method, Telemetry declared) {
        ExecutableElement element = method.method();
        String name = numbering.name(declared.name(), element);
        boolean aboutAnother = declared.of() != Telemetry.Subject.SELF;
        if (aboutAnother && declared.id() != Numbering.NONE) {
            throw new Problem(
                    element,
                    method.name() + " is one channel for each instance, and the assembly numbers those. Remove `id`");
        }
        int id = aboutAnother ? Numbering.NONE : numbering.id(declared.id(), element);
        return Emission.read(component, method, Telemetry.class, aboutAnother).map(emission -> {
            Type type = typeOf(name, emission);
            numbering.checkSize(type, element);
            return new DeclaredChannel(
                    new ChannelDefinition(
                            name,
                            id,
                            type,
                            component.describe(element),
                            declared.unit(),
                            limitsOf(declared, type, method),
                            declared.of(),
                            declared.id() != Numbering.NONE),
                    emission);
        });
    }

    private static Type typeOf(String name, Emission emission) {
        List<Part> values = emission.values();
        if (values.isEmpty()) {
            throw new Problem(
                    emission.method().method(),
                    emission.method().name() + " is a channel with no value. Give it a parameter");
        }
        return emission.layout()
                .<Type>map(Shape.Compound::type)
                .orElseGet(() -> values.size() == 1 ? values.get(0).shape().type() : Part.struct(name, values));
    }

    private static Limits limitsOf(Telemetry declared, Type type, Signature method) {
        Limits limits = new Limits(
                declared.criticalBelow(), declared.warnBelow(), declared.warnAbove(), declared.criticalAbove());
        if (!limits.equals(Limits.NONE) && !(type instanceof Type.Int || type instanceof Type.Real)) {
            throw new Problem(
                    method.method(),
                    method.name() + " has limits, but its value is not a single number. Remove them, or"
                            + " give the number a channel of its own");
        }
        List<Double> set = Stream.of(
                        limits.criticalBelow(), limits.warnBelow(), limits.warnAbove(), limits.criticalAbove())
                .filter(limit -> !limit.isInfinite())
                .toList();
        if (set.contains(Double.NaN) || !set.equals(set.stream().sorted().toList())) {
            throw new Problem(
                    method.method(),
                    method.name() + " has its limits out of order. Make criticalBelow <= warnBelow <="
                            + " warnAbove <= criticalAbove");
        }
        return limits;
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
        return CodeBlock.of("host.channel($S)", definition.name());
    }

    @Override
    public CodeBlock body(String field) {
        return emission.body(field, PackCode.EXACT);
    }
}
