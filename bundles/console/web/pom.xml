<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.orrery</groupId>
    <artifactId>orrery-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../..</relativePath>
  </parent>
  <artifactId>orrery-web</artifactId>
  <description>The pages of the console.</description>

  <properties>
    <vendor>${project.build.outputDirectory}/pages/vendor</vendor>
  </properties>

  <build>
    <plugins>
      <plugin>
        <!-- The libraries are not dependencies, so neither they nor theirs reach a home. -->
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>libraries</id>
            <phase>generate-resources</phase>
            <goals>
              <goal>unpack</goal>
            </goals>
            <configuration>
              <markersDirectory>${project.build.directory}/unpacked</markersDirectory>
              <overWriteReleases>true</overWriteReleases>
              <artifactItems>
                <artifactItem>
                  <groupId>org.webjars.npm</groupId>
                  <artifactId>dagre</artifactId>
                  <version>${dagre.version}</version>
                  <includes>**/LICENSE,**/dagre.min.js</includes>
                  <outputDirectory>${vendor}/dagre</outputDirectory>
                  <fileMappers>
                    <org.codehaus.plexus.components.io.filemappers.FlattenFileMapper/>
                  </fileMappers>
                </artifactItem>
                <artifactItem>
                  <groupId>org.webjars.npm</groupId>
                  <artifactId>lit-html</artifactId>
                  <version>${lit-html.version}</version>
                  <includes>**/LICENSE,**/lit-html.js,**/directive.js,**/directive-helpers.js,**/live.js,**/repeat.js</includes>
                  <excludes>**/development/**,**/node/**</excludes>
                  <outputDirectory>${vendor}/lit-html</outputDirectory>
                  <fileMappers>
                    <fileMapper implementation="org.codehaus.plexus.components.io.filemappers.RegExpFileMapper">
                      <pattern>^.*/${lit-html.version}/(.*)</pattern>
                      <replacement>$1</replacement>
                    </fileMapper>
                  </fileMappers>
                </artifactItem>
                <artifactItem>
                  <groupId>org.webjars.npm</groupId>
                  <artifactId>uplot</artifactId>
                  <version>${uplot.version}</version>
                  <includes>**/LICENSE,**/uPlot.esm.js,**/uPlot.min.css</includes>
                  <outputDirectory>${vendor}/uplot</outputDirectory>
                  <fileMappers>
                    <org.codehaus.plexus.components.io.filemappers.FlattenFileMapper/>
                  </fileMappers>
                </artifactItem>
              </artifactItems>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
        <configuration>
          <bnd><![CDATA[
            Bundle-SymbolicName: org.orrery.web
            Orrery-Pages: pages
            -noextraheaders: true
          ]]></bnd>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
