package org.orrery.http;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.orrery.assembly.Plan;
import org.orrery.model.InstanceSpec;

/** Where and how the console is served: the settings of its instance, but for the size of its history. */
record Listening(String instance, String host, int port, boolean tls, boolean plainText, List<String> names) {

    private static final String COMPONENT = "org.orrery.console.probe.Console";

    /** Those of the first instance of {@code Console}, if there is one and it runs on this node. */
    static Optional<Listening> of(Plan plan, Optional<String> node) {
        return plan.instances().stream()
                .filter(spec -> spec.component().className().equals(COMPONENT))
                .filter(spec -> node.flatMap(plan.network()::node)
                        .map(here -> here.instances().contains(spec.name()))
                        .orElse(true))
                .findFirst()
                .map(spec -> new Listening(
                        spec.name(),
                        (String) setting(spec, "host"),
                        ((Number) setting(spec, "port")).intValue(),
                        (Boolean) setting(spec, "tls"),
                        (Boolean) setting(spec, "plain-text"),
                        ((List<?>) setting(spec, "names"))
                                .stream().map(Object::toString).toList()));
    }

    InetSocketAddress address() throws IOException {
        InetAddress address = InetAddress.getByName(host);
        if (!address.isLoopbackAddress() && !tls && !plainText) {
            throw new IOException(host + " is not loopback here, and so needs tls or plain-text");
        }
        return new InetSocketAddress(address, port);
    }

    /** The names that requests may ask for. */
    List<String> allNames() throws IOException {
        return address().getAddress().isAnyLocalAddress()
                ? names
                : Stream.concat(names.stream(), Stream.of(host)).toList();
    }

    /** The address of the page. A certificate is for a name, so with TLS the first of those comes before any address. */
    String page(int boundPort) throws IOException {
        boolean hasOneAddress = !address().getAddress().isAnyLocalAddress();
        String name =
                hasOneAddress && !tls ? host : allNames().stream().findFirst().orElse("localhost");
        return (tls ? "https://" : "http://") + (name.contains(":") ? "[" + name + "]" : name) + ":" + boundPort + "/";
    }

    private static Object setting(InstanceSpec spec, String key) {
        return requireNonNull(spec.settings().get(key), key);
    }
}
