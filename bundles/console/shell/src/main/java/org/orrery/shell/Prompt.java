package org.orrery.shell;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.util.Objects;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Converter;
import org.jspecify.annotations.Nullable;

/** Reads lines and has Gogo carry them out, until the input ends or the user leaves. The system runs on either way. */
final class Prompt implements Runnable {
    private final CommandSession session;
    private final BufferedReader keyboard;
    private final PrintStream out;
    private final PrintStream err;
    private final boolean interactive;
    private volatile boolean left;
    private volatile boolean closed;

    /** Unless it is {@code interactive}, it prints nothing but what the commands give. */
    Prompt(CommandSession session, BufferedReader keyboard, PrintStream err, boolean interactive) {
        this.session = session;
        this.keyboard = keyboard;
        this.out = session.getConsole();
        this.err = err;
        this.interactive = interactive;
    }

    @Override
    public void run() {
        say("This is the Gogo shell. Type help for the verbs, or stop to end the system.\n");
        try {
            for (String line = next(); line != null && !closed; line = next()) {
                execute(line);
            }
        } catch (IOException e) {
            err.println("The shell cannot read its input: " + e.getMessage() + ".");
        }
        say((left ? "" : "\n") + "The shell has closed, and the system runs on. Ctrl-C stops it.\n");
        close();
    }

    /** Ends the shell after the line that it is carrying out. */
    void leave() {
        left = true;
    }

    /** Ends the shell without a word. Any thread may call it. A read cannot be broken off, so its line is dropped. */
    void close() {
        closed = true;
        session.close();
    }

    /** Ends the shell after this line, and without a word, as the system is about to stop. */
    void fallSilent() {
        closed = true;
    }

    boolean isOpen() {
        return !closed;
    }

    /** Whether a further line has been typed. */
    boolean hasInput() throws IOException {
        return keyboard.ready();
    }

    /** Prints what only a person at a terminal needs. */
    void say(String text) {
        if (interactive && !closed) {
            out.print(text);
            out.flush();
        }
    }

    private @Nullable String next() throws IOException {
        if (left || closed) {
            return null;
        }
        say("g! ");
        return keyboard.readLine();
    }

    private void execute(String line) {
        try {
            Object result = session.execute(line);
            if (result != null) {
                out.println(session.format(result, Converter.INSPECT).toString().stripTrailing());
            }
        } catch (Exception e) {
            if (!closed) {
                err.println(Objects.requireNonNullElse(e.getMessage(), e.toString()));
            }
        }
    }
}
