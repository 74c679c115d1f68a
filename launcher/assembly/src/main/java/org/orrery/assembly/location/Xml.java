package org.orrery.assembly.location;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** An element of one of Maven's files. */
record Xml(Element element) {

    /** A document type is refused, so that nothing but these bytes is ever read. */
    static Xml read(InputStream in) throws IOException {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            DocumentBuilder parser = factory.newDocumentBuilder();
            // The parser's own handler would print each error as well.
            parser.setErrorHandler(new DefaultHandler());
            return new Xml(parser.parse(in).getDocumentElement());
        } catch (ParserConfigurationException | SAXException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    static Xml read(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return read(in);
        }
    }

    String name() {
        return element.getTagName();
    }

    String text() {
        return element.getTextContent().strip();
    }

    /** That of a child, or empty. */
    String text(String child) {
        return child(child).map(Xml::text).orElse("");
    }

    Optional<Xml> child(String name) {
        return children().stream().filter(child -> child.name().equals(name)).findFirst();
    }

    /** The entries of a child that is a list, as {@code dependencies} is. */
    List<Xml> entriesOf(String list) {
        return child(list).map(Xml::children).orElse(List.of());
    }

    private List<Xml> children() {
        List<Xml> children = new ArrayList<>();
        for (Node node = element.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element child) {
                children.add(new Xml(child));
            }
        }
        return children;
    }
}
