<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.orrery</groupId>
    <artifactId>orrery-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>..</relativePath>
  </parent>
  <artifactId>orrery-itests</artifactId>
  <packaging>pom</packaging>
  <description>Tests on Felix, against Yamcs and in a browser, the bundles that they use, and benchmarks.</description>

  <modules>
    <module>components</module>
    <module>handwritten</module>
    <module>workshop</module>
    <module>serial</module>
    <module>felix</module>
    <module>echo</module>
    <module>embedding</module>
    <module>nodes</module>
    <module>yamcs</module>
    <module>browser</module>
    <module>benchmarks</module>
    <module>simulator</module>
  </modules>
</project>
