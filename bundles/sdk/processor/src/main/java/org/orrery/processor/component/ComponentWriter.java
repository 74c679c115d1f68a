package org.orrery.processor.component;

import java.lang.annotation.Annotation;
import java.util.Set;
import javax.lang.model.element.TypeElement;
import org.orrery.component.Active;
import org.orrery.component.Passive;
import org.orrery.component.Queued;
import org.orrery.processor.source.Round;
import org.orrery.processor.state.FieldCheck;

/** Generates the glue and the descriptor of a component, if it has no mistake. */
public final class ComponentWriter {
    /** The annotations that make a class a component. */
    public static final Set<Class<? extends Annotation>> KINDS = Set.of(Passive.class, Queued.class, Active.class);

    private final Round round;
    private final TypeElement element;

    public ComponentWriter(Round round, TypeElement element) {
        this.round = round;
        this.element = element;
    }

    public void write() {
        int errors = round.errors();
        ComponentModel model = ComponentModel.read(round, element);
        if (round.errors() == errors) {
            new GlueWriter(model).write();
            new DescriptorWriter(model).write();
        }
        FieldCheck.checkComponent(round, element);
    }
}
