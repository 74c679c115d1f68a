# A second CCSDS link beside the plain one, on TCP port 10016, for an authenticated uplink. It stands by until it is given a key,
# and the system runs without it if its port is taken. See docs/sdls.md.
features:
  - {feature: ccsds-sdls, prefix: secure}

instances:
  secure-ccsds-link: {config: {port: 10016, optional: true}}
  secure-ccsds-sdls: {config: {standby: true}}
  secure-ccsds-encoder: {config: {keep-events: false}}
  secure-ccsds-queue:
    # Nothing waits here without a peer, so there is room only for a snapshot or a short burst.
    queue-size: 65536
    config:
      com-queues:
        - {depth: 2048, priority: 0, bytes: 21}    # progress
        - {depth: 256, priority: 0, bytes: 282}    # events
        - {depth: 512, priority: 1, bytes: 282}    # telemetry
        - {depth: 8, priority: 1, bytes: 1262}     # tables
        - {depth: 8, priority: 1, bytes: 1262}     # error packets
