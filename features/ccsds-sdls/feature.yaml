# The CCSDS link with frames, taking only TC frames that are authentic and new. See docs/sdls.md.
features:
  - {feature: ccsds-frames, shared: false}

instances:
  ccsds-deframer: {config: {sdls: true}}
  ccsds-sdls:
    type: CcsdsSdls
    config:
      keys:
        - {spi: 1, file: uplink-1.key}

connections:
  - ccsds-deframer.security -> ccsds-sdls.frames
