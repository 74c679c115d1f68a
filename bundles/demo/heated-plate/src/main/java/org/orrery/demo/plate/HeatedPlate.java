package org.orrery.demo.plate;

import org.orrery.component.Command;
import org.orrery.component.Context;
import org.orrery.component.Default;
import org.orrery.component.Event;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.OnResume;
import org.orrery.component.Passive;
import org.orrery.component.Severity;
import org.orrery.component.Telemetry;
import org.orrery.connector.Tick;
import org.orrery.demo.connector.PowerSwitch;
import org.orrery.demo.connector.TemperatureSensor;
import org.orrery.packed.Range;

/** A simulated plate, at one temperature throughout, which a heater warms and which convection and radiation cool. */
@Passive
public final class HeatedPlate {
    private static final double STEFAN_BOLTZMANN = 5.670374419e-8;
    private static final double ZERO_CELSIUS = 273.15;
    private static final double STEP_SECONDS = 0.1;
    private static final int MAX_STEPS = 1000;

    interface Outputs {
        /** The temperature of the plate. */
        @Telemetry(unit = "degC", warnAbove = 90, criticalAbove = 120)
        void temperature(float celsius);

        /** The power that goes into the heater. */
        @Telemetry(unit = "W")
        void heaterPower(float watts);

        /** The sensor's reading less the plate's temperature, as a second thermometer would show it. */
        @Telemetry(unit = "degC", warnBelow = -1, warnAbove = 1)
        void sensorError(float celsius);

        /** The sensor was made to stick, or was freed. */
        @Event(severity = Severity.ACTIVITY_HI, format = "The sensor is stuck: {}")
        void sensorStuck(boolean stuck);

        /** The heater's supply was cut, or was restored. */
        @Event(severity = Severity.ACTIVITY_HI, format = "The heater's supply is cut: {}")
        void heaterCut(boolean cut);
    }

    /**
     * By default, anodised aluminium 17 cm square and 5 mm thick, in the still air of a room.
     *
     * @param massKg the mass of the plate
     * @param specificHeat the specific heat of its material, in J/(kg K)
     * @param heaterWatts the power of the heater when it is on
     * @param areaM2 the surface that loses heat, in square metres
     * @param convection the heat transfer coefficient, in W/(m2 K). 0 is a vacuum
     * @param emissivity the emissivity of its surface
     * @param ambientCelsius the temperature of the surroundings, and of the plate at the start
     */
    record Settings(
            @Default("0.4") @Range(min = 0.01, max = 1000) double massKg,
            @Default("897") @Range(min = 100, max = 5000) double specificHeat,
            @Default("200") @Range(min = 0, max = 10_000) double heaterWatts,
            @Default("0.06") @Range(min = 0.001, max = 100) double areaM2,
            @Default("10") @Range(min = 0, max = 10_000) double convection,
            @Default("0.85") @Range(min = 0, max = 1) double emissivity,
            @Default("20") @Range(min = -270, max = 1000) double ambientCelsius) {}

    private final Outputs out;
    private final Settings plate;
    private final Context context;

    private double kelvin;
    private boolean heaterOn;
    private boolean heaterCut;
    private boolean sensorStuck;
    private float readingCelsius;
    private double heaterWatts;
    private long updatedNanos;

    HeatedPlate(Outputs out, Settings plate, Context context) {
        if (plate.convection() == 0 && plate.emissivity() == 0) {
            throw new IllegalArgumentException("the plate could never cool. Raise convection or emissivity above 0");
        }
        this.out = out;
        this.plate = plate;
        this.context = context;
        kelvin = plate.ambientCelsius() + ZERO_CELSIUS;
        updatedNanos = context.nanoTime();
    }

    /** A heater that is on has the power of the new settings from now on. */
    @OnResume
    void resume() {
        // Catching up splits a step of the integration, which a swap that changes nothing must not do.
        if (heaterWatts != suppliedWatts()) {
            heater(heaterOn);
        }
    }

    /** Publishes the state of the plate. */
    @Input(type = Tick.class, kind = Kind.GUARDED)
    void tick(long time, int count) {
        float reading = sensor();
        out.temperature(celsius());
        out.heaterPower((float) heaterWatts);
        out.sensorError(reading - celsius());
    }

    /** The temperature now, unless the sensor is stuck. */
    @Input(type = TemperatureSensor.class, kind = Kind.GUARDED)
    float sensor() {
        catchUp();
        readingCelsius = sensorStuck ? readingCelsius : celsius();
        return readingCelsius;
    }

    /** Switches the heater. */
    @Input(type = PowerSwitch.class, kind = Kind.GUARDED)
    void heater(boolean on) {
        catchUp();
        heaterOn = on;
        heaterWatts = suppliedWatts();
    }

    /**
     * Simulates a fault: the sensor goes on giving its present reading.
     *
     * @param stuck false frees it
     */
    @Command(kind = Kind.GUARDED)
    void stickSensor(boolean stuck) {
        sensor();
        sensorStuck = stuck;
        out.sensorStuck(stuck);
    }

    /**
     * Cuts the heater's supply, so that it stays cold however it is switched.
     *
     * @param cut false restores the supply
     */
    @Command(kind = Kind.GUARDED)
    void cutHeater(boolean cut) {
        heaterCut = cut;
        heater(heaterOn);
        out.heaterCut(cut);
    }

    private double suppliedWatts() {
        return heaterOn && !heaterCut ? plate.heaterWatts() : 0;
    }

    private float celsius() {
        return (float) (kelvin - ZERO_CELSIUS);
    }

    /** Follows the clock and not the ticks, so the plate behaves the same at any rate. */
    private void catchUp() {
        long now = context.nanoTime();
        double seconds = (double) (now - updatedNanos) / 1e9;
        updatedNanos = now;
        int steps = (int) Math.min(MAX_STEPS, Math.ceil(seconds / STEP_SECONDS));
        for (int i = 0; i < steps; i++) {
            step(seconds / steps);
        }
    }

    /**
     * Solves {@code m c dT/dt = P - h A (T - Ta) - e s A (T^4 - Ta^4)} exactly for losses that are linear about the
     * present temperature. Such a step is stable however long it is.
     */
    private void step(double seconds) {
        double ambient = plate.ambientCelsius() + ZERO_CELSIUS;
        double convective = plate.convection() * plate.areaM2();
        double radiative = plate.emissivity() * STEFAN_BOLTZMANN * plate.areaM2();
        double lossWatts = convective * (kelvin - ambient) + radiative * (Math.pow(kelvin, 4) - Math.pow(ambient, 4));
        double wattsPerKelvin = convective + 4 * radiative * Math.pow(kelvin, 3);
        double timeConstant = plate.massKg() * plate.specificHeat() / wattsPerKelvin;
        kelvin += (heaterWatts - lossWatts) / wattsPerKelvin * -Math.expm1(-seconds / timeConstant);
    }
}
