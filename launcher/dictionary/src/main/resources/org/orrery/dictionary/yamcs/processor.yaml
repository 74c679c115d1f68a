realtime:
  services:
    - class: org.yamcs.StreamTmPacketProvider
    - class: org.yamcs.StreamTcCommandReleaser
    - class: org.yamcs.tctm.StreamParameterProvider
    - class: org.yamcs.algorithms.AlgorithmManager
    - class: org.yamcs.parameter.LocalParameterManager
  config:
    subscribeAll: true
    # A packet that does not fit the dictionary is reported as an event.
    generateEvents: true
    alarm: {parameterCheck: true, parameterServer: enabled}

# Yamcs asks for these by name: to replay, to fill the parameter archive, and to export.
Archive: &replay
  services:
    - class: org.yamcs.tctm.ReplayService
    - class: org.yamcs.algorithms.AlgorithmManager
ParameterArchive: *replay
ArchiveRetrieval: *replay
