package org.orrery.demo.thermostat;

import static org.orrery.component.Kind.GUARDED;
import static org.orrery.component.Severity.ACTIVITY_HI;
import static org.orrery.component.Severity.WARNING_HI;

import org.orrery.component.Command;
import org.orrery.component.ConnectorException;
import org.orrery.component.Current;
import org.orrery.component.Default;
import org.orrery.component.Event;
import org.orrery.component.Input;
import org.orrery.component.Output;
import org.orrery.component.Passive;
import org.orrery.component.TearDown;
import org.orrery.component.Telemetry;
import org.orrery.component.Unit;
import org.orrery.connector.Tick;
import org.orrery.demo.connector.PowerSwitch;
import org.orrery.demo.connector.TemperatureSensor;
import org.orrery.packed.Range;

/** Holds a plate at its set point by switching a heater. */
@Passive
public final class Thermostat {

    /** All that the thermostat says to the outside. Generated code implements it. */
    interface Outputs {
        /** The sensor on the plate. */
        @Output
        TemperatureSensor sensor();

        /** The heater on the plate. */
        @Output
        PowerSwitch heater();

        /** The temperature that was last read. */
        @Telemetry(unit = "degC", warnBelow = -45, warnAbove = 90, criticalAbove = 100)
        void temperature(float celsius);

        /** The temperature that is wanted. */
        @Telemetry(unit = "degC")
        void setPoint(float celsius);

        /** Whether the heater is switched on. */
        @Telemetry
        void heaterOn(boolean on);

        /** The set point was moved. */
        @Event(severity = ACTIVITY_HI, format = "Set point is now {.1f}")
        void setPointChanged(float celsius);

        /** The sensor gave no reading, or one that cannot be true. */
        @Event(severity = WARNING_HI, format = "Cannot read the sensor: the heater stays off")
        void sensorLost();

        /** The sensor gives readings again. */
        @Event(severity = ACTIVITY_HI, format = "The sensor is back")
        void sensorRestored();
    }

    /**
     * How closely it holds.
     *
     * @param hysteresisCelsius the width of the band around the set point, within which the heater is left as it is
     */
    record Settings(
            @Default("0.5") @Range(min = 0, max = 20) float hysteresisCelsius) {}

    /**
     * What the ground can tune.
     *
     * @param sensorOffset what is added to each reading of the sensor
     * @param lowestReading below this, the sensor is taken to be lost
     * @param highestReading above this, the sensor is taken to be lost
     */
    record Parameters(
            @Default("0") @Unit("degC") @Range(min = -10, max = 10)
            float sensorOffset,

            @Default("-200") @Unit("degC") float lowestReading,
            @Default("850") @Unit("degC") float highestReading) {
        Parameters {
            if (lowestReading >= highestReading) {
                throw new IllegalArgumentException("Lowest_Reading must be below Highest_Reading");
            }
        }
    }

    private final Outputs out;
    private final Settings settings;
    private final Current<Parameters> parameters;

    private float setPointCelsius = 20;
    private boolean heating;
    private boolean sensorWorks = true;

    Thermostat(Outputs out, Settings settings, Current<Parameters> parameters) {
        this.out = out;
        this.settings = settings;
        this.parameters = parameters;
    }

    /** Reads the sensor and switches the heater. */
    @Input(type = Tick.class, kind = GUARDED)
    void tick(long time, int count) {
        float celsius = readSensor();
        float margin = settings.hysteresisCelsius() / 2;
        heating = sensorWorks && celsius < setPointCelsius + (heating ? margin : -margin);
        out.heater().set(heating);
        out.heaterOn(heating);
        out.setPoint(setPointCelsius);
        if (sensorWorks) {
            out.temperature(celsius);
        }
    }

    /**
     * Moves the set point.
     *
     * @param celsius the temperature to hold
     */
    @Command(kind = GUARDED)
    void setPoint(@Range(min = -40, max = 85) float celsius) {
        setPointCelsius = celsius;
        out.setPointChanged(celsius);
    }

    @TearDown
    void switchOff() {
        out.heater().set(false);
        out.heaterOn(false);
    }

    private float readSensor() {
        Parameters tuning = parameters.get();
        float celsius;
        try {
            celsius = out.sensor().celsius() + tuning.sensorOffset();
        } catch (ConnectorException unanswered) {
            celsius = Float.NaN;
        }
        boolean works = celsius >= tuning.lowestReading() && celsius <= tuning.highestReading();
        if (works && !sensorWorks) {
            out.sensorRestored();
        } else if (!works && sensorWorks) {
            out.sensorLost();
        }
        sensorWorks = works;
        return celsius;
    }
}
