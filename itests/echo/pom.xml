<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.orrery</groupId>
    <artifactId>orrery-component-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../bundles/sdk/parent</relativePath>
  </parent>
  <artifactId>orrery-test-echo</artifactId>
  <description>A component that answers commands of every packed type with telemetry and events.</description>
</project>
