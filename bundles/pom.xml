<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.orrery</groupId>
    <artifactId>orrery-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>orrery-bundles</artifactId>
  <packaging>pom</packaging>
  <description>Every bundle of Orrery, by subject.</description>

  <modules>
    <module>commanding/command-router</module>
    <module>commanding/commander</module>
    <module>comms/buffer-manager</module>
    <module>comms/buffer-repeater</module>
    <module>comms/com-queue</module>
    <module>comms/packetizer</module>
    <module>comms/ccsds/formats</module>
    <module>comms/connectors</module>
    <module>comms/fprime/formats</module>
    <module>comms/fprime/encoder</module>
    <module>comms/fprime/framer</module>
    <module>comms/fprime/deframer</module>
    <module>console/control</module>
    <module>core/api</module>
    <module>core/connectors</module>
    <module>core/descriptor</module>
    <module>core/runtime</module>
    <module>scheduling/rate-group</module>
    <module>sdk/testkit</module>
    <module>sdk/processor</module>
    <module>sdk/parent</module>
    <module>scheduling/ticker</module>
    <module>scheduling/tick-divider</module>
    <module>scheduling/watchdog</module>
    <module>scheduling/system-clock</module>
    <module>telemetry/event-logger</module>
    <module>telemetry/telemetry-store</module>
    <module>telemetry/system-monitor</module>
    <module>telemetry/incident-reporter</module>
    <module>demo/connectors</module>
    <module>demo/heated-plate</module>
    <module>demo/thermostat</module>
  </modules>
</project>
