package org.orrery.http;

import java.io.IOException;
import java.net.BindException;
import java.net.URI;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import org.orrery.console.connector.ServerNews;
import org.orrery.control.wire.PrivateFolder;
import org.orrery.http.server.Route;
import org.orrery.http.server.Server;
import org.orrery.http.server.Tls;
import org.orrery.http.server.Tokens;

/** Keeps one server listening as the settings say, and its link in the state directory. One thread at a time calls it. */
final class Site implements AutoCloseable {

    private static final String LINK = "link";

    private record Open(Listening settings, Server server, URI link) {}

    private final PrivateFolder folder;
    private final List<Route> routes;
    private final ServerNews news;
    private Optional<Open> open = Optional.empty();
    private String lastNews = "";

    Site(PrivateFolder folder, List<Route> routes, ServerNews news) {
        this.news = news;
        this.folder = folder;
        this.routes = routes;
    }

    Optional<URI> link() {
        return open.map(Open::link);
    }

    /** Moves to other settings, or tries again after a failure, and cuts off the clients that have stalled. */
    void keep(Optional<Listening> wanted) {
        if (!wanted.equals(open.map(Open::settings))) {
            close();
            wanted.ifPresent(this::listen);
        }
        open.ifPresent(it -> it.server().cutOffStalled(System.nanoTime()));
    }

    @Override
    public void close() {
        open.ifPresent(it -> it.server().close());
        open = Optional.empty();
        try {
            Files.deleteIfExists(folder.path().resolve(LINK));
        } catch (IOException harmless) {
            // A link that leads nowhere is all that is left.
        }
    }

    private void listen(Listening settings) {
        try {
            folder.prepare();
            Tokens tokens = Tokens.in(folder);
            Optional<SSLContext> tls = settings.tls() ? Optional.of(Tls.from(folder.path())) : Optional.empty();
            // A name that makes no address is refused here, before there is a server to close again.
            URI.create(settings.page(0));
            Server server = new Server(settings.address(), tls, tokens, settings.allNames(), routes);
            URI link = URI.create(settings.page(server.port()) + "#token=" + tokens.full());
            open = Optional.of(new Open(settings, server, link));
            writeLink(link);
            tell(true, settings.page(server.port()));
        } catch (BindException e) {
            tell(
                    false,
                    "The console cannot listen on " + settings.host() + ":" + settings.port() + " (" + e.getMessage()
                            + "), and keeps trying. For a free port, add --set " + settings.instance() + ".port=0");
        } catch (IOException | IllegalArgumentException e) {
            tell(false, "The console cannot be served, and keeps trying: " + e.getMessage());
        }
    }

    private void writeLink(URI link) {
        try {
            folder.write(LINK, link + "\n");
        } catch (IOException diskIsFull) {
            // That is when the console is wanted most, and the link is printed too.
        }
    }

    private void tell(boolean serving, String text) {
        if (!text.equals(lastNews)) {
            lastNews = text;
            news.tell(serving, text);
        }
    }
}
