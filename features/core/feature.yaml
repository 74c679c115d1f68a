# What nearly every system needs: time, events, telemetry, commands, a watchdog, and the channel of the command line.
bundles: [orrery-control]

instances:
  clock: {type: SystemClock}
  # Holds the events of a burst of 10,000 commands.
  logger: {type: EventLogger, queue-size: 1048576}
  store: {type: TelemetryStore}
  reporter: {type: IncidentReporter}
  router:
    type: CommandRouter
    config: {max-number-of-commands: 4096}
    # Holds the registrations of a full table at once, or 600 of the largest commands.
    queue-size: 65536
  commander: {type: Commander}
  urgent-commander: {type: Commander}
  watchdog: {type: Watchdog}
  monitor: {type: SystemMonitor}

connections:
  - urgent-commander.commands -> router.Command_T_To_Route_Recv_Sync

rate-groups:
  housekeeping: {rate: 1 Hz, members: [watchdog.tick, monitor.tick, store.tick]}

standard:
  events: logger.events
  telemetry: store.telemetry
  time: clock.time
  incidents: reporter.incidents
  router: router
  watchdog: watchdog.pets
