package org.orrery.http.server;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Decides whom a request is from. A page of another site is known by its origin, and one that has had its own name pointed at
 * this machine by the host that it asks for. The port is not compared, since a tunnel may have another.
 */
final class Guard {

    private static final Pattern AUTHORITY = Pattern.compile("(\\[[\\p{XDigit}:.]+]|[\\w.-]+)(:\\d{1,5})?");
    private static final Pattern LOOPBACK = Pattern.compile("(?i)localhost|127(\\.\\d{1,3}){3}|\\[::1]");
    private static final Pattern BEARER = Pattern.compile("(?i)Bearer +(\\S+) *");

    private final Tokens tokens;
    private final List<String> names;

    Guard(Tokens tokens, List<String> names) {
        this.tokens = tokens;
        this.names = names;
    }

    /** Refuses other hosts and origins, and gives what the token allows. */
    Access admit(HttpExchange exchange) throws Rejection {
        Headers headers = exchange.getRequestHeaders();
        String host = hostOf(exchange);
        if (!LOOPBACK.matcher(host).matches()
                && names.stream().noneMatch(host::equalsIgnoreCase)
                && !isLiteralOf(exchange.getLocalAddress().getAddress(), host)) {
            throw new Rejection(
                    Status.FORBIDDEN, host + " is not a name of this console. Add it to the setting names.");
        }
        String authority = headers.getFirst("Host");
        for (String origin : headers.getOrDefault("Origin", List.of())) {
            if (!origin.equalsIgnoreCase("http://" + authority) && !origin.equalsIgnoreCase("https://" + authority)) {
                throw new Rejection(Status.FORBIDDEN, "Only the console's own pages may call it from a browser.");
            }
        }
        Matcher bearer = BEARER.matcher(Objects.toString(headers.getFirst("Authorization"), ""));
        return bearer.matches() ? tokens.accessOf(bearer.group(1)) : Access.NONE;
    }

    /** A proxy on this host is a local peer too, so the name that was asked for and a proxy's own word count as well. */
    static boolean isLocal(HttpExchange exchange) throws Rejection {
        Headers headers = exchange.getRequestHeaders();
        return exchange.getRemoteAddress().getAddress().isLoopbackAddress()
                && LOOPBACK.matcher(hostOf(exchange)).matches()
                && !headers.containsKey("Forwarded")
                && !headers.containsKey("X-Forwarded-For");
    }

    private static String hostOf(HttpExchange exchange) throws Rejection {
        List<String> given = exchange.getRequestHeaders().getOrDefault("Host", List.of());
        Matcher authority = AUTHORITY.matcher(given.size() == 1 ? given.get(0) : "");
        if (!authority.matches()) {
            throw new Rejection(Status.MALFORMED, "The request needs one Host header, with a name or an address.");
        }
        return authority.group(1);
    }

    /** What is in brackets is parsed, and never looked up. */
    private static boolean isLiteralOf(InetAddress address, String host) {
        try {
            return host.startsWith("[") && host.contains(":")
                    ? InetAddress.getByName(host).equals(address)
                    : host.equals(address.getHostAddress());
        } catch (UnknownHostException notAnAddress) {
            return false;
        }
    }
}
