# The CCSDS link, with TM frames down and TC frames up.
features: [ccsds]

instances:
  ccsds-framer: {config: {frames: true}}
  ccsds-deframer: {config: {frames: true}}
