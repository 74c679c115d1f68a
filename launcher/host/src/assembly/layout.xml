<?xml version="1.0" encoding="UTF-8"?>
<!-- An installation, which bin/orrery runs. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>layout</id>
  <formats>
    <format>dir</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>

  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <outputFileNameMapping>${artifact.artifactId}.jar</outputFileNameMapping>
    </dependencySet>
    <dependencySet>
      <outputDirectory>boot</outputDirectory>
      <outputFileNameMapping>${artifact.artifactId}.jar</outputFileNameMapping>
      <scope>test</scope>
      <useStrictFiltering>true</useStrictFiltering>
      <includes>
        <include>com.fasterxml.jackson.core:jackson-core</include>
        <include>org.apache.felix:org.apache.felix.scr</include>
        <include>org.orrery:orrery-api</include>
        <include>org.orrery:orrery-assembly</include>
        <include>org.orrery:orrery-connectors</include>
        <include>org.orrery:orrery-descriptor</include>
        <include>org.orrery:orrery-launcher</include>
        <include>org.orrery:orrery-replay</include>
        <include>org.orrery:orrery-runtime</include>
        <include>org.osgi:org.osgi.service.component</include>
        <include>org.osgi:org.osgi.util.function</include>
        <include>org.osgi:org.osgi.util.promise</include>
        <include>org.snakeyaml:snakeyaml-engine</include>
      </includes>
    </dependencySet>
  </dependencySets>

  <files>
    <file>
      <source>src/bin/orrery</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>src/bin/orrery.cmd</source>
      <outputDirectory>bin</outputDirectory>
      <lineEnding>crlf</lineEnding>
    </file>
  </files>

  <fileSets>
    <fileSet>
      <directory>../../features/target/home</directory>
      <outputDirectory>home</outputDirectory>
    </fileSet>
  </fileSets>
</assembly>
