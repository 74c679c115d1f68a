# The F Prime link, with files up and down. See docs/files.md.
features:
  - {feature: fprime, shared: false}
  - files

instances:
  fprime-file-uplink: {type: FprimeFileUplink}
  fprime-file-downlink: {type: FprimeFileDownlink}

connections:
  - fprime-deframer.files -> fprime-file-uplink.packets
  - fprime-file-downlink.packets -> fprime-queue.buffQueueIn[0]
  - fprime-framer.deallocate -> fprime-file-downlink.framed
  - fprime-link.listeners -> fprime-file-downlink.link
