# Every event and sample goes to rotating files, from which a time range can be played back. See docs/recorder.md.
features: [downlink]
instances:
  recorder: {type: Recorder}
connections:
  - logger.copies -> recorder.loggedEvents
  - store.copies -> recorder.samples
  - recorder.playback -> packetizer.playback
  - recorder.backlog -> packetizer.playbackBacklog
