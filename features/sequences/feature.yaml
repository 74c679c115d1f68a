# Runs sequences of commands from the state directory's files/.
features: [core, wide-buffers]

instances:
  sequencer: {type: Sequencer}

connections:
  - sequencer.safingCommands -> router.Command_T_To_Route_Recv_Sync
  - sequencer.reader -> store.reader
