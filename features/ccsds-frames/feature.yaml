# The CCSDS link, with TM frames down and TC frames up.
features:
  - {feature: ccsds, shared: false}

instances:
  ccsds-framer: {config: {frames: true}}
  ccsds-deframer: {config: {frames: true}}
