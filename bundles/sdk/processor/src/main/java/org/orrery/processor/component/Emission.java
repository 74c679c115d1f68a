package org.orrery.processor.component;

import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.CodeBlock;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.TypeKind;
import org.orrery.component.InstanceView;
import org.orrery.component.Stamp;
import org.orrery.glue.Emitter;
import org.orrery.packed.Packer;
import org.orrery.processor.packing.PackCode;
import org.orrery.processor.packing.Part;
import org.orrery.processor.packing.Shape;
import org.orrery.processor.source.Declarations;
import org.orrery.processor.source.Distinct;
import org.orrery.processor.source.Problem;
import org.orrery.processor.source.Round;
import org.orrery.processor.source.Signature;
import org.orrery.processor.source.Slot;

/**
 * The parameters of an event or a channel: perhaps an instance, then perhaps a time stamp, then the values.
 *
 * @param layout the record that its {@code as} names
 */
record Emission(
        Signature method, boolean aboutAnother, boolean stamped, List<Part> values, Optional<Shape.Compound> layout) {
    /** There is no result if a value cannot be packed, which has then been reported. */
    static Optional<Emission> read(
            ComponentClass component, Signature method, Class<? extends Annotation> annotation, boolean aboutAnother) {
        ExecutableElement element = method.method();
        List<Slot> slots = method.parameters();
        if (!method.isVoid()) {
            throw new Problem(element, method.name() + " has nothing to return. Make it void");
        } else if (aboutAnother
                && (slots.isEmpty() || !Declarations.is(slots.get(0).type(), InstanceView.class))) {
            throw new Problem(
                    element, method.name() + " is about other instances. Make its first parameter an InstanceView");
        }
        int first = aboutAnother ? 1 : 0;
        for (int i = 0; i < slots.size(); i++) {
            if (slots.get(i).has(Stamp.class)
                    && (i != first || slots.get(i).type().getKind() != TypeKind.LONG)) {
                throw slots.get(i)
                        .problem("cannot be the time stamp. Make the @Stamp a long, and put it before the values");
            }
        }
        boolean stamped = slots.size() > first && slots.get(first).has(Stamp.class);
        List<Slot> values = slots.subList(stamped ? first + 1 : first, slots.size());
        Optional<Shape.Compound> layout = Declarations.classValue(element, annotation, "as")
                .flatMap(Declarations::elementOf)
                .filter(type -> type.getKind() == ElementKind.RECORD)
                .map(record -> component.shapes().compound(record, element));
        Optional<List<Part>> parts = layout.isPresent()
                ? Optional.of(laidOut(component.round(), method, values, layout.get()))
                : component.shapes().parts(values);
        return parts.map(found -> new Emission(method, aboutAnother, stamped, found, layout));
    }

    private static List<Part> laidOut(Round round, Signature method, List<Slot> values, Shape.Compound layout) {
        List<Part> leaves = layout.leaves();
        if (leaves.size() != values.size()
                || IntStream.range(0, leaves.size())
                        .anyMatch(i -> !round.types()
                                .isSameType(
                                        values.get(i).type(),
                                        leaves.get(i).shape().java()))) {
            throw new Problem(
                    method.method(),
                    method.name() + " does not match " + layout.name() + ". Give it the parameters "
                            + leaves.stream()
                                    .map(leaf ->
                                            Declarations.spelling(leaf.shape().java()) + " "
                                                    + leaf.slot().name())
                                    .collect(joining(", ", "(", ")")));
        }
        Distinct names = new Distinct("field");
        List<Part> parts = new ArrayList<>();
        for (Slot value : values) {
            Part leaf = leaves.get(parts.size());
            names.add(value.name(), value.element());
            String description = value.description().isEmpty() ? leaf.slot().description() : value.description();
            parts.add(new Part(
                    new Slot(value.name(), value.type(), description, value.element(), value.annotated()),
                    leaf.shape()));
        }
        return parts;
    }

    /** The statements that send it through the emitter in a field. */
    CodeBlock body(String field, PackCode strings) {
        List<String> names = method.names();
        int firstValue = names.size() - values.size();
        String emitter = aboutAnother ? "emitter" : field;
        CodeBlock.Builder code = CodeBlock.builder();
        if (aboutAnother) {
            code.addStatement("$T emitter = $L.about($L)", Emitter.class, field, names.get(0));
        }
        return code.addStatement("$T packer = $L.begin()", Packer.class, emitter)
                .add(strings.pack(values, names.subList(firstValue, names.size())))
                .addStatement("$L.send(packer$L)", emitter, stamped ? ", " + names.get(firstValue - 1) : "")
                .build();
    }
}
