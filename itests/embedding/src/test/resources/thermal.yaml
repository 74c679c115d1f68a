name: thermal
features: [core]
bundles: [../../../target/jars/orrery-test-echo.jar]
buffers: {event: 64, telemetry: 64}
rate-groups:
  fast: {rate: 50 Hz, members: [plant.tick, thermostat.tick]}
instances:
  plant: {type: HeatedPlate}
  thermostat: {type: Thermostat}
  echo: {type: Echo}
connections:
  - thermostat.sensor -> plant.sensor
  - thermostat.heater -> plant.heater
