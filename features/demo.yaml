# A heated plate and its thermostat.
name: thermal
features: [core, ccsds, fprime, parameters, sequences, fprime-files, cfdp, fault-protection, recorder, updates, secure-link, console]

rate-groups:
  fast: {rate: 20 Hz, members: [plant.tick]}
  control: {rate: 10 Hz, members: [thermostat.tick]}

instances:
  plant: {type: HeatedPlate, config: {mass-kg: 0.4}}
  thermostat: {type: Thermostat, id-base: 0x200}
  faults:
    config:
      rules:
        - name: heater-safe
          limits:
            - {channel: plant.Sensor_Error outside -1 to 1, persistence: 500 ms}
            - {channel: plant.Temperature above 120, persistence: 2 s}
          send: plant.Cut_Heater true
          retries: 3
  supervisor: {config: {restart: [{instance: thermostat}]}}

connections:
  - thermostat.sensor -> plant.sensor
  - thermostat.heater -> plant.heater
