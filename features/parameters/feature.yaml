# Sets, loads, saves and dumps the parameters of every instance, and restores them at a start. See docs/parameters.md.
features: [core, wide-buffers]

instances:
  parameters: {type: ParameterStore}
