package org.orrery.control;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.orrery.control.verbs.Verbs;
import org.orrery.control.wire.Request;
import org.orrery.control.wire.SocketFile;

/** Serves a {@link FakeSystem} in a temporary state directory, for the length of each test. */
@Timeout(60)
abstract class Served {
    final FakeSystem system = new FakeSystem();

    @TempDir
    Path state;

    ControlServer server;

    @BeforeEach
    void serve() throws IOException {
        server = ControlServer.start(new SocketFile(state), new Verbs(system));
    }

    @AfterEach
    void close() throws IOException {
        server.close();
    }

    Call start(Request request) {
        return new Call(state, request);
    }

    Call call(Request request) {
        return start(request).ended();
    }

    Call call(String verb, String... arguments) {
        return call(Request.of(verb, arguments));
    }
}
