package org.orrery.shell;

import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Function;
import org.orrery.control.wire.Responder;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.condition.Condition;

/**
 * Opens the shell once the host has printed that the system is ready, and closes it when the system stops.
 *
 * <p>Gogo's own console stops the framework when its input ends, so the host keeps that one shut and this bundle reads the
 * lines.
 */
@Component(
        service = {},
        reference = @Reference(name = "ready", service = Condition.class, target = "(osgi.condition.id=orrery.ready)"))
public final class Shell {
    private static final String SCOPE = "orrery";

    private final List<ServiceRegistration<?>> commands = new ArrayList<>();
    private final Prompt prompt;

    @Activate
    public Shell(BundleContext context, @Reference CommandProcessor processor, @Reference Responder responder)
            throws Exception {
        PrintStream out = new StandardStream(FileDescriptor.out);
        PrintStream err = new StandardStream(FileDescriptor.err);
        // Commands get no input but a pipe's, so that none can take the lines that follow it.
        CommandSession session = processor.createSession(InputStream.nullInputStream(), out, err);
        // Felix has a stop and a help too.
        session.put("SCOPE", SCOPE + ":gogo:*");
        BufferedReader keyboard = new BufferedReader(
                new InputStreamReader(new FileInputStream(FileDescriptor.in), StandardCharsets.UTF_8));
        prompt = new Prompt(session, keyboard, err, isOnATerminal());

        VerbCommands verbs = new VerbCommands(responder, prompt);
        for (String name : VerbCommands.names()) {
            register(context, name, (caller, words) -> verbs.run(name, caller, words));
        }
        register(context, "help", verbs::help);
        register(context, "exit", (caller, words) -> {
            prompt.leave();
            return null;
        });
        // It would let every user of the machine load code, with no password.
        session.execute("osgi:removeCommand gogo telnetd");

        Thread thread = new Thread(null, prompt, "orrery-shell", 0, false);
        thread.setDaemon(true);
        thread.start();
    }

    @Deactivate
    void close() {
        prompt.close();
        commands.forEach(ServiceRegistration::unregister);
    }

    /** Java 22 to 24 give a console without a terminal too, which costs no more than a prompt in the output. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean isOnATerminal() {
        return System.console() != null;
    }

    /** As a {@link Function} a command gets its words as typed, where a method would get 0010 as the number 10. */
    private void register(BundleContext context, String name, Function command) {
        Map<String, String> properties =
                Map.of(CommandProcessor.COMMAND_SCOPE, SCOPE, CommandProcessor.COMMAND_FUNCTION, name);
        commands.add(context.registerService(Function.class, command, FrameworkUtil.asDictionary(properties)));
    }
}
