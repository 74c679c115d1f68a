# The console in the browser, its HTTP API and /metrics, on port 8650. See docs/console.md.
features: [core]

bundles: [orrery-control-api, orrery-web]

instances:
  console: {type: Console}

connections:
  - store.copies -> console.samples

standard:
  cycles: console.cycles
