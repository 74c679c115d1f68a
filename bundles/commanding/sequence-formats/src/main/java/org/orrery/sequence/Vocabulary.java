package org.orrery.sequence;

import java.util.List;
import org.orrery.model.CommandDefinition;
import org.orrery.model.Dictionary;
import org.orrery.model.Entry;
import org.orrery.model.Names;
import org.orrery.model.Section;
import org.orrery.packed.Bytes;
import org.orrery.value.Values;

/** Looks up what a sequence names in a dictionary. */
final class Vocabulary {

    /** A suggestion searches the whole dictionary, which a file of nothing but mistakes must not do for every line. */
    private static final int MAX_SUGGESTIONS = 20;

    private final Dictionary dictionary;
    private int suggestions;

    Vocabulary(Dictionary dictionary) {
        this.dictionary = dictionary;
    }

    static Action send(Entry<CommandDefinition> command, Bytes arguments, boolean mayFail) {
        String meaning = command.name() + Values.decode(command.definition().type(), arguments);
        return new Action.Send(command.id(), command.name(), arguments, mayFail, meaning);
    }

    Entry<CommandDefinition> command(String name) throws Mistake {
        Section<CommandDefinition> commands = dictionary.commands();
        return commands.byName(name)
                .orElseThrow(() -> new Mistake(name + " is not a command." + suggestion(name, commands.names())));
    }

    Entry<CommandDefinition> command(long opcode) throws Mistake {
        return dictionary
                .commands()
                .byId((int) opcode)
                .orElseThrow(() -> new Mistake(
                        "No command has the opcode 0x%x. Compile the sequence again, with this system's dictionary."
                                .formatted(opcode)));
    }

    Dictionary dictionary() {
        return dictionary;
    }

    String suggestion(String typed, List<String> known) {
        return suggestions++ < MAX_SUGGESTIONS ? Names.suggestion(typed, known) : "";
    }
}
