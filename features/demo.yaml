# A heated plate and its thermostat.
name: thermal
features: [core, ccsds, fprime]

rate-groups:
  fast: {rate: 20 Hz, members: [plant.tick]}
  control: {rate: 10 Hz, members: [thermostat.tick]}

instances:
  plant: {type: HeatedPlate, config: {mass-kg: 0.4}}
  thermostat: {type: Thermostat, id-base: 0x200}

connections:
  - thermostat.sensor -> plant.sensor
  - thermostat.heater -> plant.heater
