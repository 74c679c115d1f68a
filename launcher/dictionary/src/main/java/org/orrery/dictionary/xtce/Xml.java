package org.orrery.dictionary.xtce;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** An element that is being built. Its attributes and children are written in the order in which they were added. */
final class Xml {
    /** What XML 1.0 cannot hold, even escaped. */
    private static final Pattern ILLEGAL =
            Pattern.compile("[^\\t\\n\\x20-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]");

    private static final Pattern SENTENCE_END = Pattern.compile("(?<=\\.) (?=\\p{Lu})");

    private final String tag;
    private final Map<String, String> attributes = new LinkedHashMap<>();
    private final List<Xml> children = new ArrayList<>();
    private String text = "";
    private boolean optional;

    Xml(String tag) {
        this.tag = tag;
    }

    /** Adds a child, and gives it. */
    Xml add(String childTag) {
        Xml child = new Xml(childTag);
        children.add(child);
        return child;
    }

    /** Adds a child that is left out if nothing is put in it, since XTCE allows few empty sets. */
    Xml addOptional(String childTag) {
        Xml child = add(childTag);
        child.optional = true;
        return child;
    }

    Xml set(String attribute, Object value) {
        attributes.put(attribute, legal(value.toString()));
        return this;
    }

    Xml text(Object value) {
        text = legal(value.toString());
        return this;
    }

    /** Gives the first sentence as the short description, and all of a longer text as the long. Call it before any add. */
    Xml describe(String description) {
        String[] parts = SENTENCE_END.split(oneLine(description), 2);
        if (parts.length > 1) {
            add("LongDescription").text(description.strip());
        }
        return summarise(parts[0]);
    }

    /** Gives the whole text as the short description. */
    Xml summarise(String description) {
        return description.isBlank() ? this : set("shortDescription", oneLine(description));
    }

    /** The document of which this is the root. */
    String document(String namespace) {
        StringWriter document = new StringWriter();
        try {
            XMLStreamWriter out = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(document);
            out.writeStartDocument("UTF-8", "1.0");
            write(out, "\n", namespace);
            out.writeCharacters("\n");
            out.close();
        } catch (XMLStreamException e) {
            throw new IllegalStateException("XML could not be written to memory", e);
        }
        return document.toString();
    }

    private void write(XMLStreamWriter out, String margin, String namespace) throws XMLStreamException {
        List<Xml> kept = children.stream().filter(Xml::isKept).toList();
        boolean empty = kept.isEmpty() && text.isEmpty();
        out.writeCharacters(margin);
        if (empty) {
            out.writeEmptyElement(tag);
        } else {
            out.writeStartElement(tag);
        }
        if (!namespace.isEmpty()) {
            out.writeDefaultNamespace(namespace);
        }
        for (Map.Entry<String, String> attribute : attributes.entrySet()) {
            out.writeAttribute(attribute.getKey(), attribute.getValue());
        }
        for (Xml child : kept) {
            child.write(out, margin + "  ", "");
        }
        if (!empty) {
            out.writeCharacters(kept.isEmpty() ? text : margin);
            out.writeEndElement();
        }
    }

    private boolean isKept() {
        return !optional || children.stream().anyMatch(Xml::isKept);
    }

    private static String oneLine(String text) {
        return text.strip().replaceAll("\\s+", " ");
    }

    private static String legal(String text) {
        return ILLEGAL.matcher(text).replaceAll(" ");
    }
}
