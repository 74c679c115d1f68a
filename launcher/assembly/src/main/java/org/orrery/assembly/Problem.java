package org.orrery.assembly;

import java.io.Serializable;

/**
 * One thing that is wrong with an assembly.
 *
 * @param file the file's name, or {@code --set KEY=VALUE} for an override
 * @param line from 1, or 0 if no one line is at fault
 * @param message the cause and the cure, on one line
 */
public record Problem(String file, int line, String message) implements Serializable {
    /** {@code thermal.yaml:9: thermostat.heatr is not a connector of Thermostat. Did you mean heater?} */
    @Override
    public String toString() {
        return (line == 0 ? file : file + ":" + line) + ": " + message;
    }
}
