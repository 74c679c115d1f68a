# The demo over two processes: the plant model on one, and its controller and the ground links on the other. See docs/nodes.md.
name: thermal-split
features: [core, ccsds, fprime, parameters, sequences, fault-protection, updates, console]

nodes:
  board: {address: 127.0.0.1:8661}
  bench: {address: 127.0.0.1:8662, instances: [plant]}

rate-groups:
  fast: {rate: 20 Hz, members: [plant.tick]}
  control: {rate: 10 Hz, members: [thermostat.tick]}

instances:
  plant: {type: HeatedPlate, config: {mass-kg: 0.4}}
  thermostat: {type: Thermostat, id-base: 0x200}
  faults:
    config:
      rules:
        - name: bench-lost
          events: [board-to-bench.Node_Lost]
          send: thermostat.Set_Point 20
          latch: false

connections:
  - thermostat.sensor -> plant.sensor
  - thermostat.heater -> plant.heater
