<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.orrery</groupId>
    <artifactId>orrery-component-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../sdk/parent</relativePath>
  </parent>
  <artifactId>orrery-serial</artifactId>
  <description>Serial lines, for any component to open its socket on. It is not a component.</description>

  <dependencies>
    <dependency>
      <groupId>com.fazecast</groupId>
      <artifactId>jSerialComm</artifactId>
    </dependency>
  </dependencies>
</project>
