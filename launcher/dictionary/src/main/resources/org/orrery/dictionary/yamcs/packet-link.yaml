- name: orrery
  class: org.yamcs.tctm.TcpTcTmDataLink
  host: "{{host}}"
  port: {{port}}
  # Yamcs starts its links before its archive, and Orrery sends the events that have waited as soon as it has a peer.
  initialDelay: 2000
  tmStream: tm_realtime
  tcStream: tc_realtime
  packetInputStreamClassName: org.yamcs.tctm.CcsdsPacketInputStream
  packetInputStreamArgs:
    maxPacketLength: {{packet-bytes}}
  {{preprocessor}}
  # It fills in the length, the sequence count and the checksum, which is the same as that of cFS.
  commandPostprocessorClassName: org.yamcs.tctm.cfs.CfsCommandPostprocessor
