# The system that the self-test runs. Its queues, pools and files are small, so that a short run fills them.
name: self-test
features: [core, ccsds, parameters, sequences, recorder]
bundles: [../orrery-simulator.jar]

rate-groups:
  fast: {rate: 20 Hz, members: [clerk.tick, tally.tick]}
  control: {rate: 10 Hz, members: [plant.tick, thermostat.tick]}

instances:
  plant: {type: HeatedPlate, config: {mass-kg: 0.01}}
  thermostat: {type: Thermostat}
  tally: {type: Tally}
  flooder: {type: Flooder}
  logger: {queue-size: 8192, config: {history: 32, console: None}}
  router: {queue-size: 1024, config: {max-number-of-commands: 128}}
  buffers: {config: {bins: [{size: 266, count: 12}]}}
  packetizer: {config: {backlog: 32}}
  recorder: {config: {max-bytes: 262144, file-bytes: 65536, buffer-bytes: 16384, flush-interval: 200 ms}}
  ccsds-pacer: {config: {backlog: 8}}
  ccsds-queue:
    queue-size: 32768
    config:
      com-queues:
        - {depth: 1024, priority: 0, bytes: 21}
        - {depth: 128, priority: 0, bytes: 282}
        - {depth: 256, priority: 1, bytes: 282}
        - {depth: 2, priority: 1, bytes: 1262}
        - {depth: 2, priority: 1, bytes: 1262}
      buffer-queues:
        - {depth: 4, priority: 2}
  # Last, so that when its migration throws, the others of that swap have been carried already.
  clerk: {type: Clerk}

connections:
  - thermostat.sensor -> plant.sensor
  - thermostat.heater -> plant.heater
  - clerk.urgent -> tally.urgent
  - clerk.routine -> tally.routine
  - clerk.latest -> tally.latest
  - clerk.allocate -> buffers.allocate
  - clerk.parcels -> ccsds-queue.buffQueueIn[0]
