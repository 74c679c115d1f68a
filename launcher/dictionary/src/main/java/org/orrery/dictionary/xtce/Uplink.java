package org.orrery.dictionary.xtce;

import java.time.Duration;
import org.orrery.model.CommandDefinition;
import org.orrery.model.Entry;
import org.orrery.model.Field;
import org.orrery.model.Type;

/** The commands: an abstract one with the headers and the verifiers, and one that extends it for each of the assembly's. */
final class Uplink {
    private static final String BASE = "Command";
    private static final String LENGTH = "CCSDS_Packet_Length";
    private static final String CHECKSUM = "CCSDS_Checksum";
    private static final String ID = "CCSDS_Command_Id";

    /** The length field of a command without arguments: the function code, the checksum and the id, less one. */
    private static final int LEAST_LENGTH = 3;

    private final TypeSet types;

    /** @param patience how long after its release a command may take to be answered */
    Uplink(SpaceSystem root, Duration patience) {
        types = TypeSet.ofArguments(root);
        Xml base = root.commands
                .add("MetaCommand")
                .set("name", root.claimCommand(BASE))
                .set("abstract", true)
                .describe(
                        "A command in a space packet. The sender fills in the sequence count and the checksum, and the"
                                + " length too if an argument's size can vary.");
        Xml arguments = base.add("ArgumentList");
        Xml container = base.add("CommandContainer").set("name", BASE);
        Xml entries = container.add("EntryList");
        Type word = Type.Int.of(Short.SIZE, false);
        fixed(entries, "Version", "00", 3);
        fixed(entries, "Type", "01", 1);
        fixed(entries, "Has_Secondary_Header", "01", 1);
        fixed(entries, "Apid", "0000", 11);
        fixed(entries, "Sequence_Flags", "03", 2);
        fixed(entries, "Sequence_Count", "0000", 14);
        argument(arguments, entries, LENGTH, types.of(word), "The bytes after the primary header, less one.");
        fixed(entries, "Pad_Bytes", "00", 8);
        argument(arguments, entries, CHECKSUM, types.checksum(), "The sender computes it last.");
        argument(arguments, entries, ID, types.of(word), "Which command it is.");
        Verifiers.write(base.add("VerifierSet"), ID, patience);
    }

    void command(SpaceSystem home, Entry<CommandDefinition> entry) {
        CommandDefinition definition = entry.definition();
        String name = home.claimCommand(definition.name());
        Xml command = home.commands.add("MetaCommand").set("name", name).describe(definition.description());
        Xtce.alias(command, entry);
        Xml assignments = command.add("BaseMetaCommand")
                .set("metaCommandRef", home.viaRoot(BASE))
                .add("ArgumentAssignmentList");
        assign(assignments, LENGTH, LEAST_LENGTH + definition.type().minSize());
        assign(assignments, CHECKSUM, "00");
        assign(assignments, ID, entry.id());

        Xml arguments = command.addOptional("ArgumentList");
        Xml container = command.add("CommandContainer").set("name", name);
        Xml entries = container.add("EntryList");
        container.add("BaseContainer").set("containerRef", home.viaRoot(BASE));
        Scope names = new Scope(LENGTH, CHECKSUM, ID);
        for (Field field : TypeSet.packedFields(definition.type())) {
            String type = home.viaRoot(types.of(field.type()));
            argument(arguments, entries, names.claim(field.name()), type, field.description());
        }
    }

    private static void fixed(Xml entries, String name, String hex, int bits) {
        entries.add("FixedValueEntry").set("name", name).set("binaryValue", hex).set("sizeInBits", bits);
    }

    private static void argument(Xml arguments, Xml entries, String name, String type, String description) {
        arguments.add("Argument").set("name", name).set("argumentTypeRef", type).summarise(description);
        entries.add("ArgumentRefEntry").set("argumentRef", name);
    }

    private static void assign(Xml assignments, String argument, Object value) {
        assignments.add("ArgumentAssignment").set("argumentName", argument).set("argumentValue", value);
    }
}
