package org.orrery.processor;

/** Stands for a class of a library: the sources under test see it compiled. */
public final class LibraryClass {
    public Runnable listener = () -> {};
}
