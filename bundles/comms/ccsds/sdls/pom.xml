<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.orrery</groupId>
    <artifactId>orrery-component-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../../sdk/parent</relativePath>
  </parent>
  <artifactId>orrery-ccsds-sdls</artifactId>
  <description>Authenticates and decrypts TC frames by CCSDS SDLS, with AES-256-GCM.</description>

  <dependencies>
    <dependency>
      <groupId>org.orrery</groupId>
      <artifactId>orrery-ccsds-formats</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
