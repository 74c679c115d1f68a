# A member of a 1 kHz group, which is swapped, and a caller that is not. The benchmark adds their bundles.
name: swaps
features: [core]

instances:
  filter: {type: Filter}
  asker: {type: Asker}
  logger: {config: {console: Fatal}}

connections:
  - asker.filter -> filter.born

rate-groups:
  fast: {rate: 1 kHz, members: [filter.tick], queue-size: 65536}
