-- Down, a PDU follows the header and the time. Yamcs goes by the PDU's own length, and so leaves out the packet's CRC.
create stream cfdp_in as select substring(packet, 14) as pdu from tm_realtime where extract_short(packet, 0) = {{cfdp-down}}

-- Up, it follows a command's headers, which the link fills in. A packet that is not in the dictionary has to name its MAP.
create stream cfdp_out (gentime TIMESTAMP, entityId long, seqNum int, pdu binary)
insert into tc_realtime select gentime, 'cfdp' as origin, seqNum, '/cfdp/pdu' as cmdName, 0 as ccsdsMapId, unhex('{{cfdp-up}}C00000000000') + pdu as binary from cfdp_out
