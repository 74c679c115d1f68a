# A ground link of CCSDS space packets, on TCP port 10015. See docs/ccsds.md.
features: [downlink]

instances:
  ccsds-encoder: {type: CcsdsEncoder}
  ccsds-tables: {type: CcsdsPacketTables}
  ccsds-queue:
    type: ComQueue
    # Room for a snapshot or a burst while its thread is held up.
    queue-size: 262144
    config:
      # 282 bytes hold the largest event or value that any assembly can have, and 1262 the largest packet.
      com-queues:
        - {depth: 20480, priority: 0, bytes: 21}   # progress: two packets for each of 10,000 commands
        - {depth: 8192, priority: 0, bytes: 282}   # events
        - {depth: 1024, priority: 1, bytes: 282}   # telemetry
        - {depth: 128, priority: 1, bytes: 1262}   # tables
        - {depth: 8, priority: 1, bytes: 1262}     # error packets
      buffer-queues:
        - {depth: 8, priority: 2}                  # files
      overflow-quiet-time: 60 s
  ccsds-framer: {type: CcsdsFramer}
  ccsds-link: {type: TcpLink, config: {mode: Listen, port: 10015}}
  ccsds-deframer: {type: CcsdsDeframer}
  ccsds-pacer: {type: CommandPacer}

rate-groups:
  housekeeping: {members: [ccsds-encoder.tick, ccsds-queue.run]}

connections:
  # Down
  - event-repeater.portOut -> ccsds-encoder.eventBuffers
  - telemetry-repeater.portOut -> ccsds-encoder.telemetryBuffers
  - ccsds-encoder.progressPackets -> ccsds-queue.comQueueIn[0]
  - ccsds-encoder.eventPackets -> ccsds-queue.comQueueIn[1]
  - ccsds-encoder.telemetryPackets -> ccsds-queue.comQueueIn[2]
  - ccsds-tables.packets -> ccsds-queue.comQueueIn[3]
  - ccsds-encoder.errorPackets -> ccsds-queue.comQueueIn[4]
  - ccsds-queue.comQueueSend -> ccsds-framer.packets
  - ccsds-queue.buffQueueSend -> ccsds-framer.buffers
  - ccsds-framer.link -> ccsds-link.send
  - ccsds-link.status -> ccsds-framer.linkStatus
  - ccsds-framer.status -> ccsds-queue.comStatusIn
  # Playback, which waits for the queue to be empty
  - packetizer.linkPlayback -> ccsds-encoder.playback
  - packetizer.linkBacklog -> ccsds-encoder.backlog
  - ccsds-encoder.queue -> ccsds-queue.backlog
  # Up
  - ccsds-link.deframer -> ccsds-deframer.received
  - ccsds-deframer.uplink -> ccsds-pacer.uplink
  - ccsds-deframer.rejected -> ccsds-encoder.rejected
  - ccsds-deframer.framing -> ccsds-framer.uplinkFraming
  - ccsds-pacer.flow -> ccsds-link.flow
  - ccsds-pacer.progress -> ccsds-encoder.progress
  # Whether there is a peer
  - ccsds-link.listeners -> ccsds-encoder.link
  - ccsds-link.listeners -> ccsds-tables.link
  - ccsds-link.listeners -> ccsds-deframer.link
  # Latest values, and buffers to give back. Those of the queue and the framer go straight to their pools
  - ccsds-encoder.reader -> store.reader
  - ccsds-tables.reader -> store.reader
  - ccsds-encoder.deallocate -> buffers.deallocate
