<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.orrery</groupId>
    <artifactId>orrery-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>..</relativePath>
  </parent>
  <artifactId>orrery-launcher-parent</artifactId>
  <packaging>pom</packaging>
  <description>The launcher bundle, the model of an assembly, and the Felix host with the command line.</description>

  <modules>
    <module>api</module>
    <module>assembly</module>
    <module>dictionary</module>
    <module>reference</module>
    <module>bundle</module>
    <module>container</module>
    <module>scaffold</module>
    <module>host</module>
    <module>embed</module>
    <module>rig</module>
    <module>archive</module>
  </modules>
</project>
