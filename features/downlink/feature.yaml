# Events and telemetry as two streams of pooled buffers. A ground link takes a copy of each from a repeater's portOut.
features: [core]

instances:
  buffers:
    type: BufferManager
    # 266 bytes hold the largest event or value that any assembly can have.
    config: {bins: [{size: 266, count: 64}]}
  # The spare buffer is for a repeater's copy.
  packetizer: {type: Packetizer, config: {spare-buffers: 1}}
  # An event about a failed copy would need a copy itself, so the repeaters raise none. buffers.NoBuffs counts them.
  event-repeater: {type: BufferRepeater, config: {allocation-failure-response: NO_RESPONSE_ON_OUT_OF_MEMORY}}
  telemetry-repeater: {type: BufferRepeater, config: {allocation-failure-response: NO_RESPONSE_ON_OUT_OF_MEMORY}}

rate-groups:
  housekeeping: {members: [buffers.tick]}

connections:
  - logger.downlink -> packetizer.events
  - store.downlink -> packetizer.telemetry
  - packetizer.allocate -> buffers.allocate
  - packetizer.deallocate -> buffers.deallocate
  - packetizer.eventBuffers -> event-repeater.portIn
  - packetizer.telemetryBuffers -> telemetry-repeater.portIn
  - event-repeater.allocate -> buffers.allocate
  - event-repeater.deallocate -> buffers.deallocate
  - telemetry-repeater.allocate -> buffers.allocate
  - telemetry-repeater.deallocate -> buffers.deallocate
