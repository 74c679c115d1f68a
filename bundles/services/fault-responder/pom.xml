<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.orrery</groupId>
    <artifactId>orrery-component-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../sdk/parent</relativePath>
  </parent>
  <artifactId>orrery-fault-responder</artifactId>
  <description>Watches limits, events, pings and the ground's commands, and answers each fault with commands.</description>

  <dependencies>
    <dependency>
      <groupId>org.orrery</groupId>
      <artifactId>orrery-commander</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.orrery</groupId>
      <artifactId>orrery-watchdog</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
