<?xml version="1.0" encoding="UTF-8"?>
<!-- Adds the users' two poms to the repository, with the versions of the root pom filled in. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>poms</id>
  <formats>
    <format>dir</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>

  <files>
    <file>
      <source>src/maven/bom.xml</source>
      <outputDirectory>org/orrery/orrery-bom/${project.version}</outputDirectory>
      <destName>orrery-bom-${project.version}.pom</destName>
      <filtered>true</filtered>
    </file>
    <file>
      <source>src/maven/parent.xml</source>
      <outputDirectory>org/orrery/orrery-project-parent/${project.version}</outputDirectory>
      <destName>orrery-project-parent-${project.version}.pom</destName>
      <filtered>true</filtered>
    </file>
  </files>
</assembly>
