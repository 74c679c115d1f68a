- class: org.yamcs.cfdp.CfdpService
  name: cfdp
  args:
    localEntities: [{name: ground, id: {{ground-entity}}}]
    remoteEntities: [{name: "{{instance}}", id: {{flight-entity}}}]
    incomingBucket: files
    allowRemoteProvidedSubdirectory: true
    hasFileListingCapability: false
    maxNumPendingUploads: {{transfers}}
    maxPduSize: {{pdu-bytes}}
    # Times are in milliseconds. This one sets the pace of an upload, and the web page can change it.
    sleepBetweenPdus: 2
    canChangePduDelay: true
    eofAckTimeout: {{ack-timeout}}
    eofAckLimit: {{retries}}
    finAckTimeout: {{ack-timeout}}
    finAckLimit: {{retries}}
    nakTimeout: {{nak-timeout}}
    nakLimit: {{naks}}
    # Otherwise Yamcs starts another timer for each PDU that leaves no gap.
    immediateNak: false
    inactivityTimeout: {{inactivity}}
