package org.orrery.processor;

import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import org.orrery.component.Connector;
import org.orrery.packed.Packed;
import org.orrery.processor.component.ComponentWriter;
import org.orrery.processor.component.Placement;
import org.orrery.processor.connector.ConnectorWriter;
import org.orrery.processor.packing.CodecWriter;
import org.orrery.processor.repeat.RepeatCheck;
import org.orrery.processor.source.KeptComments;
import org.orrery.processor.source.Round;
import org.orrery.processor.state.MigrationCheck;

/** Generates all that follows from the annotations of {@code org.orrery.component} and {@code org.orrery.packed}. */
public final class OrreryProcessor extends AbstractProcessor {
    @Override
    public Set<String> getSupportedAnnotationTypes() {
        return Set.of("org.orrery.component.*", "org.orrery.packed.*");
    }

    @Override
    public SourceVersion getSupportedSourceVersion() {
        return SourceVersion.latestSupported();
    }

    @Override
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment environment) {
        Round round = new Round(processingEnv, environment);
        round.forEachType(Set.of(Packed.class), type -> new CodecWriter(round, type).write());
        round.forEachType(Set.of(Connector.class), type -> new ConnectorWriter(round, type).write());
        round.forEachType(ComponentWriter.KINDS, type -> new ComponentWriter(round, type).write());
        round.forEachType(ComponentWriter.KINDS, new RepeatCheck(round)::check);
        Placement placement = new Placement(round);
        placement.check();
        placement.sharedOutputs().forEach(type -> round.check(type, () -> KeptComments.write(round, type)));
        new MigrationCheck(round).check();
        return false;
    }
}
