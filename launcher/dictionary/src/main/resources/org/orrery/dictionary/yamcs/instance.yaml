dataLinks:
  {{links}}

mdb:
  - type: xtce
    args:
      file: mdb/{{instance}}.xml

services:
  - class: org.yamcs.archive.XtceTmRecorder
  - class: org.yamcs.archive.ParameterRecorder
  - class: org.yamcs.archive.AlarmRecorder
  - class: org.yamcs.archive.EventRecorder
  - class: org.yamcs.archive.CommandHistoryRecorder
  - class: org.yamcs.archive.ReplayServer
  - class: org.yamcs.parameter.SystemParametersService
  - class: org.yamcs.ProcessorCreatorService
    args: {name: realtime, type: realtime}
  - class: org.yamcs.parameterarchive.ParameterArchive
  {{cfdp-service}}

streamConfig:
  tm:
    - {name: tm_realtime, processor: realtime, rootContainer: "{{root-container}}"}
  tc:
    - {name: tc_realtime, processor: realtime}
  cmdHist: [cmdhist_realtime, cmdhist_dump]
  event: [events_realtime, events_dump]
  param: [sys_param, proc_param]
  parameterAlarm: [alarms_realtime]
  {{cfdp-streams}}
