# Yamcs's own frame links use UDP and listen on every interface. These two, in src/, share one TCP connection.
- name: orrery-down
  class: org.orrery.yamcs.TcpTmFrameLink
  host: "{{host}}"
  port: {{port}}
  frameType: TM
  spacecraftId: {{tm-spacecraft}}
  frameLength: {{frame-bytes}}
  errorDetection: CRC16
  virtualChannels:
    - vcId: {{tm-channel}}
      service: PACKET
      stream: tm_realtime
      {{preprocessor}}
- name: orrery-up
  class: org.orrery.yamcs.TcpTcFrameLink
  connection: orrery-down
  spacecraftId: {{tc-spacecraft}}
  maxFrameLength: {{tc-frame-bytes}}
  errorDetection: CRC16
  {{encryption}}
  virtualChannels:
    - vcId: {{tc-channel}}
      service: PACKET
      stream: tc_realtime
      # -1 is for frames without segment headers.
      mapId: {{map-id}}
      useCop1: false
      {{encryption-spi}}
      blockSenderOnQueueFull: true
      # It fills in the length, the sequence count and the checksum, which is the same as that of cFS.
      commandPostprocessorClassName: org.yamcs.tctm.cfs.CfsCommandPostprocessor
