packetPreprocessorClassName: org.yamcs.tctm.GenericPacketPreprocessor
packetPreprocessorArgs:
  # The APID and its count together tell apart packets that have the same time.
  seqCountOffset: 0
  timestampOffset: 6
  # Four bytes of seconds, then a binary fraction.
  timeEncoding: {type: CUC, epoch: GPS, implicitPField: 0x2F}
  errorDetection: {type: CRC-16-CCIIT}
