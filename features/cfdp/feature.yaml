# File transfer by CFDP on the CCSDS link. See docs/cfdp.md.
features:
  - {feature: ccsds, shared: false}
  - wide-buffers

instances:
  cfdp: {type: Cfdp}

rate-groups:
  housekeeping: {members: [cfdp.tick]}

connections:
  # Up
  - ccsds-deframer.pdus -> cfdp.pdus
  - cfdp.flow -> ccsds-deframer.pduFlow
  # Down, at the lowest priority
  - cfdp.packets -> ccsds-queue.buffQueueIn[0]
  - ccsds-queue.deallocate -> cfdp.returned
  - ccsds-framer.deallocate -> cfdp.returned
