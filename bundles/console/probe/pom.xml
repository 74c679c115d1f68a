<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.orrery</groupId>
    <artifactId>orrery-component-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../sdk/parent</relativePath>
  </parent>
  <artifactId>orrery-console-probe</artifactId>
  <description>The console's instance in a system: its settings, the recent samples, and the times of the cycles.</description>

  <dependencies>
    <dependency>
      <groupId>org.orrery</groupId>
      <artifactId>orrery-console-connectors</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
