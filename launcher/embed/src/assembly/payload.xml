<?xml version="1.0" encoding="UTF-8"?>
<!-- One resource, so that the bundles stay whole when a program merges its jars into one. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>payload</id>
  <formats>
    <format>zip</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <fileSets>
    <fileSet>
      <directory>../host/target/orrery</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>boot/**</include>
        <include>home/**</include>
      </includes>
    </fileSet>
  </fileSets>
</assembly>
