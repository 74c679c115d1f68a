package org.orrery.assembly.imports;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.orrery.assembly.catalog.BundleJar;
import org.orrery.assembly.catalog.Clause;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.Version;

/** The header {@code Require-Capability}, in which a bundle asks for something other than a package. */
final class Capabilities {
    /** The framework offers these without a header that says so. */
    private static final Pattern IMPLICIT = Pattern.compile("osgi\\.(ee|native|service|identity|content|wiring\\..*)");

    private static final String MEDIATOR =
            "org.apache.aries.spifly:org.apache.aries.spifly.dynamic.framework.extension:1.3.7";

    private Capabilities() {}

    /** A complaint for each that nothing offers. */
    static Stream<String> unmet(BundleJar jar, List<Clause> offered) {
        return jar.header("Require-Capability").stream()
                .filter(need ->
                        need.isRequired() && !IMPLICIT.matcher(need.name()).matches())
                .filter(need -> offered.stream().noneMatch(offer -> meets(offer, need)))
                .map(need -> jar.label() + complaint(need));
    }

    private static String complaint(Clause need) {
        String filter = need.parameters().getOrDefault("filter:", "");
        Matcher named = Pattern.compile("\\(" + Pattern.quote(need.name()) + "=([^)]++)\\)")
                .matcher(filter);
        String what = named.find() ? named.group(1) : filter;
        if (need.name().equals("osgi.serviceloader")) {
            return " needs an implementation of " + what + ", and no listed jar has one. List one under bundles.";
        } else if (what.startsWith("osgi.serviceloader.")) {
            return " uses Java's ServiceLoader, which between bundles needs a mediator. Add this line under bundles: - "
                    + MEDIATOR;
        }
        return " needs the capability " + (need.name() + " " + what).strip()
                + ", which no listed jar provides. List the bundle that does under bundles.";
    }

    /** Whatever cannot be read is taken to fit, and is left to the framework. */
    private static boolean meets(Clause offer, Clause need) {
        String filter = need.parameters().get("filter:");
        if (!offer.name().equals(need.name()) || filter == null) {
            return offer.name().equals(need.name());
        }
        try {
            Map<String, Object> attributes = new HashMap<>();
            offer.parameters().forEach((key, text) -> {
                String[] nameAndType = key.split(":", 2);
                if (!key.endsWith(":")) {
                    attributes.put(nameAndType[0], typed(nameAndType.length == 1 ? "String" : nameAndType[1], text));
                }
            });
            return FrameworkUtil.createFilter(filter).matches(attributes);
        } catch (InvalidSyntaxException | IllegalArgumentException malformed) {
            return true;
        }
    }

    private static Object typed(String type, String text) {
        if (type.startsWith("List")) {
            return Stream.of(text.split(",", -1))
                    .map(entry -> typed(type.replaceAll("^List<?|>$", ""), entry.strip()))
                    .toList();
        }
        return switch (type) {
            case "Version" -> Version.parseVersion(text);
            case "Long" -> Long.valueOf(text.strip());
            case "Double" -> Double.valueOf(text.strip());
            default -> text;
        };
    }
}
