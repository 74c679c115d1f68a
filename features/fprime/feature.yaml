# A link to the F Prime GDS. It dials 127.0.0.1:50000, and says nothing until a GDS is there.
features: [downlink]

instances:
  fprime-encoder: {type: FprimeEncoder}
  fprime-queue:
    type: ComQueue
    # Room for a burst that comes while the queue's thread is not running.
    queue-size: 1048576
    config:
      # 27 bytes hold any answer to a command, and 529 any event or sample.
      com-queues:
        - {depth: 20480, priority: 0, bytes: 27} # the two answers to each of 10,000 commands
        - {depth: 2048, priority: 0, bytes: 529} # events
        - {depth: 1024, priority: 1, bytes: 529} # telemetry
      buffer-queues:
        - {depth: 16, priority: 2} # files
      overflow-quiet-time: 60 s
  fprime-framer: {type: FprimeFramer}
  fprime-link: {type: TcpLink, config: {mode: Dial, port: 50000}}
  fprime-deframer: {type: FprimeDeframer}
  fprime-pacer: {type: CommandPacer}

rate-groups:
  housekeeping: {members: [fprime-encoder.tick, fprime-queue.run]}

connections:
  # Down
  - event-repeater.portOut -> fprime-encoder.eventBuffers
  - telemetry-repeater.portOut -> fprime-encoder.telemetryBuffers
  - fprime-encoder.reader -> store.reader
  - fprime-encoder.deallocate -> buffers.deallocate
  - fprime-encoder.progressPackets -> fprime-queue.comQueueIn[0]
  - fprime-encoder.eventPackets -> fprime-queue.comQueueIn[1]
  - fprime-encoder.telemetryPackets -> fprime-queue.comQueueIn[2]
  - fprime-queue.comQueueSend -> fprime-framer.packets
  - fprime-queue.buffQueueSend -> fprime-framer.fileBuffers
  - fprime-framer.send -> fprime-link.send
  - fprime-link.status -> fprime-framer.statusIn
  - fprime-framer.statusOut -> fprime-queue.comStatusIn
  - fprime-link.listeners -> fprime-encoder.link
  # Playback, which waits for the queue to be empty
  - packetizer.linkPlayback -> fprime-encoder.playback
  - packetizer.linkBacklog -> fprime-encoder.backlog
  - fprime-encoder.queue -> fprime-queue.backlog
  # Up
  - fprime-link.deframer -> fprime-deframer.received
  - fprime-link.listeners -> fprime-deframer.link
  - fprime-deframer.framing -> fprime-framer.framing
  - fprime-deframer.uplink -> fprime-pacer.uplink
  - fprime-deframer.progress -> fprime-encoder.progress
  - fprime-pacer.progress -> fprime-encoder.progress
  - fprime-pacer.flow -> fprime-link.flow
