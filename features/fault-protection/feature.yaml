# Fault rules, arming and restarts. With no rules it does nothing. See docs/fault-protection.md.
features: [core, launcher, wide-buffers]

instances:
  faults: {type: FaultResponder}
  arming: {type: Arming}
  supervisor: {type: Supervisor}

connections:
  - logger.observers -> faults.observed
  - faults.reader -> store.reader
  - faults.router -> router.Command_T_To_Route_Recv_Sync
  - supervisor.restarter -> launcher.restart
