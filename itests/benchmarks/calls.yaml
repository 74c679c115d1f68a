# Three callers, one for each kind of input. Sync and guarded calls go round three component types.
name: calls
bundles: [target/bundles/orrery-test-components.jar]

instances:
  sync: {type: Caller}
  guarded: {type: Caller}
  async: {type: Caller}
  adder: {type: Adder}
  keeper: {type: Keeper}
  tally: {type: Tally}

connections:
  - sync.targets -> adder.sync
  - sync.targets -> keeper.sync
  - sync.targets -> tally.sync
  - guarded.targets -> adder.guarded
  - guarded.targets -> keeper.guarded
  - guarded.targets -> tally.guarded
  - async.targets -> tally.async
