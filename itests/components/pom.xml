<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.orrery</groupId>
    <artifactId>orrery-component-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../bundles/sdk/parent</relativePath>
  </parent>
  <artifactId>orrery-test-components</artifactId>
  <description>Components that the tests on Felix and the benchmarks put in their assemblies.</description>
</project>
