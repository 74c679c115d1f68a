<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.orrery</groupId>
    <artifactId>orrery-component-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../sdk/parent</relativePath>
  </parent>
  <artifactId>orrery-node-bridge</artifactId>
  <description>Reports on one link between two nodes, as events and telemetry.</description>
</project>
