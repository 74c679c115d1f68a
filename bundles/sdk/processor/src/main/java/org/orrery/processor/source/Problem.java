package org.orrery.processor.source;

import javax.lang.model.element.Element;

/** A mistake in a declaration. It ends the reading of that declaration, and {@link Round#attempt} reports it. */
public final class Problem extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Element element;
    private final String text;

    /** The text says what is wrong, and then what to do. */
    public Problem(Element element, String text) {
        super(text, null, false, false);
        this.element = element;
        this.text = text;
    }

    public Element element() {
        return element;
    }

    public String text() {
        return text;
    }
}
