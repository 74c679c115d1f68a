package specimen.fixes;

import org.orrery.component.Connector;

/** Takes positions. */
@Connector
public interface FixSink {
    void take(Fix fix);
}
