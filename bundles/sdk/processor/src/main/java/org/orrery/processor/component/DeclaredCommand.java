package org.orrery.processor.component;

import com.palantir.javapoet.CodeBlock;
import java.util.List;
import javax.lang.model.element.ExecutableElement;
import org.orrery.component.Command;
import org.orrery.component.CommandStatus;
import org.orrery.component.Kind;
import org.orrery.model.CommandDefinition;
import org.orrery.model.Type;
import org.orrery.processor.packing.Part;
import org.orrery.processor.packing.UnpackCode;
import org.orrery.processor.source.Declarations;
import org.orrery.processor.source.Round;
import org.orrery.processor.source.Signature;

/** A method marked {@link Command}. */
record DeclaredCommand(CommandDefinition definition, Handler handler, List<Part> arguments) {
    static List<DeclaredCommand> readAll(ComponentClass component) {
        Round round = component.round();
        Numbering numbering = new Numbering(round, "command");
        return component.readHandlers(Command.class, (handler, declared) -> {
            ExecutableElement method = handler.element();
            Signature signature = handler.signature();
            String name = numbering.name(declared.name(), method);
            int id = numbering.id(declared.id(), method);
            round.check(method, () -> Queueing.checkHandler(component, handler, declared.kind(), declared.priority()));
            if (!signature.isVoid() && !Declarations.is(signature.result(), CommandStatus.class)) {
                round.error(
                        method,
                        handler.name() + " is a command, and its response holds only a status. Have it return void"
                                + " or a CommandStatus");
            }
            List<Part> arguments =
                    component.shapes().parts(signature.parameters()).orElse(List.of());
            Type.Struct type = Part.struct(name, arguments);
            numbering.checkSize(type, method);
            return new DeclaredCommand(
                    new CommandDefinition(
                            name,
                            id,
                            type,
                            component.describe(method),
                            declared.kind(),
                            declared.priority(),
                            declared.id() != Numbering.NONE),
                    handler,
                    arguments);
        });
    }

    Kind kind() {
        return definition.kind();
    }

    /** Whole statements, since a block cannot be part of one. */
    CodeBlock registration(UnpackCode unpack) {
        CodeBlock call = CodeBlock.of("component.$L($L)", handler.name(), unpack.arguments(arguments));
        if (!handler.signature().isVoid()) {
            return CodeBlock.builder()
                    .addStatement("host.command($S, unpacker -> $L)", definition.name(), call)
                    .build();
        }
        return CodeBlock.builder()
                .beginControlFlow("host.command($S, unpacker ->", definition.name())
                .addStatement(call)
                .addStatement("return $T.SUCCESS", CommandStatus.class)
                .unindent()
                .add("});\n")
                .build();
    }
}
