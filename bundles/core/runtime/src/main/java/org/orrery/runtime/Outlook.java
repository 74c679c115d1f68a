package org.orrery.runtime;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.orrery.component.InstanceView;
import org.orrery.component.SystemView;
import org.orrery.model.Dictionary;

/**
 * The system as one component sees it. A component that is constructed for a {@link Transition} sees what the system is
 * about to be. What a constructor reads is noted, since it has probably built on that, and must be run again if it changes.
 */
final class Outlook implements SystemView {
    private final Engine engine;
    private volatile @Nullable Lineup future;
    private volatile boolean constructing;
    private boolean readDictionary;
    private boolean readInstances;

    Outlook(Engine engine) {
        this.engine = engine;
    }

    /** Null once it has come about. */
    void foresee(@Nullable Lineup lineup) {
        future = lineup;
    }

    void setConstructing(boolean constructing) {
        this.constructing = constructing;
    }

    boolean isConstructing() {
        return constructing;
    }

    boolean hasReadDictionary() {
        return readDictionary;
    }

    boolean hasReadInstances() {
        return readInstances;
    }

    @Override
    public Dictionary dictionary() {
        if (constructing) {
            readDictionary = true;
        }
        return lineup().dictionary();
    }

    @Override
    public List<InstanceView> instances() {
        if (constructing) {
            readInstances = true;
        }
        return lineup().views();
    }

    @Override
    public long heapUsedBytes() {
        return engine.heapUsedBytes();
    }

    @Override
    public long heapMaxBytes() {
        return engine.heapMaxBytes();
    }

    @Override
    public long gcPauses() {
        return engine.gcPauses();
    }

    @Override
    public long gcPauseMillis() {
        return engine.gcPauseMillis();
    }

    private Lineup lineup() {
        Lineup foreseen = future;
        return foreseen != null ? foreseen : engine.lineup();
    }
}
