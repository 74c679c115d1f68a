# Every event and sample goes to rotating files, from which a time range can be played back. See docs/recorder.md.
features: [downlink]
instances:
  # Holds about 50,000 short records while the disk is busy.
  recorder: {type: Recorder, queue-size: 1048576}
connections:
  - logger.copies -> recorder.loggedEvents
  - store.copies -> recorder.samples
  - recorder.playback -> packetizer.playback
  - recorder.backlog -> packetizer.playbackBacklog
