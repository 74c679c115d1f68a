package org.orrery.processor.packing;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.orrery.model.Type;
import org.orrery.packed.Bytes;
import org.orrery.packed.Length;
import org.orrery.processor.source.Declarations;
import org.orrery.processor.source.Distinct;
import org.orrery.processor.source.Problem;
import org.orrery.processor.source.Round;
import org.orrery.processor.source.Slot;

/** Works out the shapes of the values that one component, connector type or codec packs. */
public final class Shapes {
    private static final int MAX_ARRAY_BYTES = 1 << 20;

    private final Round round;
    private final TypeElement user;
    private final Deque<TypeElement> openRecords = new ArrayDeque<>();

    /** The code that packs them will be in the package of {@code user}. */
    public Shapes(Round round, TypeElement user) {
        this.round = round;
        this.user = user;
    }

    /** The parts of an argument list. Each slot that cannot be packed is reported, and then there is no result. */
    public Optional<List<Part>> parts(List<Slot> slots) {
        Distinct names = new Distinct("field");
        List<Part> parts = slots.stream()
                .flatMap(slot -> round.attempt(slot.element(), () -> part(slot, names)).stream())
                .toList();
        return parts.size() == slots.size() ? Optional.of(parts) : Optional.empty();
    }

    /** The shape of one slot. It throws a {@link Problem} if there is none. */
    public Shape of(Slot slot) {
        Optional<Integer> length = slot.find(Length.class).map(Length::value);
        if (!(slot.type() instanceof ArrayType array)) {
            if (length.isPresent()) {
                throw slot.problem(
                        "is not an array, so it cannot have a @Length. For a String or Bytes, use @MaxLength");
            }
            return single(slot, slot.type());
        } else if (array.getComponentType().getKind() == TypeKind.ARRAY) {
            throw slot.problem("is an array of arrays, which one @Length cannot describe. Make each row a record");
        } else if (length.isEmpty() || length.get() < 1) {
            throw slot.problem("is an array with no fixed size. Add @Length(n), with n at least 1");
        }
        Shape element = single(slot, array.getComponentType());
        if ((long) length.get() * element.type().maxSize() > MAX_ARRAY_BYTES) {
            throw slot.problem("would take more than " + MAX_ARRAY_BYTES + " bytes. Shorten it");
        }
        return new Shape.Repeated(array, element, length.get());
    }

    /** The shape of a record. It throws a {@link Problem}, at {@code use} if the record has no line to point at. */
    public Shape.Compound compound(TypeElement record, Element use) {
        String name = record.getSimpleName().toString();
        Declarations.requireVisible(record, user, use);
        if (!record.getTypeParameters().isEmpty()) {
            throw new Problem(use, name + " has type parameters, so its layout is not known. Remove them");
        } else if (openRecords.contains(record)) {
            throw new Problem(use, name + " contains itself, so it has no largest size. Use an array with a @Length");
        }
        openRecords.push(record);
        try {
            Distinct names = new Distinct("field");
            List<Part> parts = Slot.componentsOf(round, record).stream()
                    .map(slot -> part(slot, names))
                    .toList();
            return new Shape.Compound(record.asType(), name, parts);
        } catch (Problem problem) {
            throw round.isInSource(problem.element())
                    ? problem
                    : new Problem(use, "in " + name + ", " + problem.text());
        } finally {
            openRecords.pop();
        }
    }

    private Part part(Slot slot, Distinct names) {
        names.add(slot.name(), slot.element());
        return new Part(slot, of(slot));
    }

    private Shape single(Slot slot, TypeMirror java) {
        String spelling = Declarations.spelling(java);
        if (java.getKind().isPrimitive()) {
            return new Shape.Scalar(java, Scalars.primitive(slot, java.getKind()));
        } else if (java.getKind() == TypeKind.ERROR) {
            throw slot.problem("has the type " + spelling + ", which cannot be found. Check its spelling and imports");
        }
        boolean text = Declarations.is(java, String.class) || Declarations.is(java, CharSequence.class);
        if (text || Declarations.is(java, Bytes.class)) {
            int length = Scalars.maxLength(slot, spelling)
                    .orElseThrow(
                            () -> slot.problem("is a " + spelling + " with no bound. Add @MaxLength(n), in bytes"));
            return new Shape.Scalar(java, text ? new Type.Text(length) : new Type.Blob(length));
        }
        TypeElement declared = Declarations.elementOf(java)
                .filter(type -> type.getKind() == ElementKind.ENUM || type.getKind() == ElementKind.RECORD)
                .orElseThrow(() -> slot.problem("has the type " + spelling + ", which cannot be packed. Use a primitive"
                        + " number, a boolean, an enum, a String, Bytes, or a fixed array or record of these"));
        if (declared.getKind() == ElementKind.ENUM) {
            Declarations.requireVisible(declared, user, slot.element());
            return new Shape.Scalar(java, Scalars.choice(slot, declared));
        }
        Scalars.allowOnly(slot, spelling, Set.of());
        return compound(declared, slot.element());
    }
}
