# Two nodes that pass ticks to each other. The benchmark gives them free ports.
name: rally
bundles: [target/bundles/orrery-test-components.jar]

nodes:
  left: {address: 127.0.0.1:1}
  right: {address: 127.0.0.1:2, instances: [returner]}

network: {timeout: 1 min}

instances:
  server: {type: Player}
  returner: {type: Player}

connections:
  - server.shot -> returner.ball
  - returner.shot -> server.ball
