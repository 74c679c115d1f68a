package org.orrery.processor.source;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeName;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** A method of the author's, as generated code repeats it. Its parameters are renamed where they would hide something. */
public final class Signature {
    /** Every variable that generated code declares beside the author's parameters, and the roots of package names. */
    private static final Pattern TAKEN = Pattern.compile(
            "port|waits|packer|unpacker|call|lock|fault|refusal|unfit|target|inlet|arrived|drop|host|component|settings"
                    + "|index|emitter|result|element\\d*|org|java");

    private final ExecutableElement method;
    private final TypeMirror result;
    private final List<Slot> parameters;
    private final List<String> names;

    public Signature(Round round, TypeElement owner, ExecutableElement method) {
        this.method = method;
        result = typeOf(round, owner, method).getReturnType();
        parameters = Slot.parametersOf(round, owner, method);
        NameAllocator allocator = new NameAllocator();
        names = parameters.stream()
                .map(slot -> Character.toLowerCase(slot.name().charAt(0))
                        + slot.name().substring(1))
                .map(name -> allocator.newName(TAKEN.matcher(name).matches() ? name + "_" : name))
                .toList();
    }

    static ExecutableType typeOf(Round round, TypeElement owner, ExecutableElement method) {
        return (ExecutableType) round.types().asMemberOf((DeclaredType) owner.asType(), method);
    }

    public ExecutableElement method() {
        return method;
    }

    public String name() {
        return method.getSimpleName().toString();
    }

    public TypeMirror result() {
        return result;
    }

    public boolean isVoid() {
        return result.getKind() == TypeKind.VOID;
    }

    public List<Slot> parameters() {
        return parameters;
    }

    /** The names of the parameters in generated code. */
    public List<String> names() {
        return names;
    }

    /** The names, with commas between them. */
    public CodeBlock arguments() {
        return CodeBlock.of("$L", String.join(", ", names));
    }

    public List<ParameterSpec> parameterSpecs() {
        return IntStream.range(0, names.size())
                .mapToObj(i -> ParameterSpec.builder(
                                TypeName.get(parameters.get(i).type()), names.get(i))
                        .build())
                .toList();
    }

    /** The head of a method that implements this one. */
    public MethodSpec.Builder overriding() {
        return MethodSpec.methodBuilder(name())
                .addAnnotation(Override.class)
                .addModifiers(Modifier.PUBLIC)
                .returns(TypeName.get(result))
                .addParameters(parameterSpecs())
                .varargs(method.isVarArgs());
    }
}
