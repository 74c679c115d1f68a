# Swap, confirm and rollback as commands, for jars that a trusted key has signed. See docs/updates.md.
features: [core, launcher, wide-buffers]

instances:
  updater: {type: Updater}

rate-groups:
  housekeeping: {members: [updater.tick]}

connections:
  - updater.desk -> launcher.updates
  - updater.clock -> launcher.trial
