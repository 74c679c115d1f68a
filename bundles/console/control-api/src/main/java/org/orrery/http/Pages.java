package org.orrery.http;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.orrery.http.server.Access;
import org.orrery.http.server.Call;
import org.orrery.http.server.Rejection;
import org.orrery.http.server.Route;
import org.orrery.http.server.Status;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;

/** Serves the files of the bundle whose header {@value #HEADER} names a folder in it. They need no token. */
final class Pages {

    private static final String HEADER = "Orrery-Pages";
    private static final Pattern PATH = Pattern.compile("(?:\\w[\\w.-]*+/){0,8}\\w[\\w.-]*\\.(\\w+)");
    private static final Map<String, String> TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "svg", "image/svg+xml",
            "txt", "text/plain; charset=utf-8");

    private final BundleContext context;

    Pages(BundleContext context) {
        this.context = context;
    }

    Route route() {
        return new Route("GET", "/" + Route.REST, Access.NONE, this::answer);
    }

    private void answer(Call call) throws Rejection, IOException {
        String path = call.rest().isEmpty() ? "index.html" : call.rest();
        Matcher name = PATH.matcher(path);
        String type = name.matches() ? TYPES.get(name.group(1)) : null;
        Optional<URL> entry = type == null ? Optional.empty() : find(path);
        if (type == null || entry.isEmpty()) {
            throw new Rejection(
                    Status.NOT_FOUND,
                    "/" + path + " is neither a page nor a route. /api/v1/openapi.yaml lists the routes.");
        }
        try (InputStream in = entry.get().openStream()) {
            call.answer(Status.OK, type, in.readAllBytes());
        }
    }

    private Optional<URL> find(String path) {
        return Stream.of(context.getBundles())
                .filter(bundle -> bundle.getState() == Bundle.ACTIVE)
                .flatMap(bundle -> Stream.ofNullable(bundle.getHeaders("").get(HEADER))
                        .flatMap(folder -> Stream.ofNullable(bundle.getEntry(folder + "/" + path))))
                .findFirst();
    }
}
