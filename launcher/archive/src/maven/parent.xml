<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.orrery</groupId>
    <artifactId>orrery-bom</artifactId>
    <version>#{project.version}</version>
    <!-- From .mvn/orrery/pom.xml, where a project keeps this file. -->
    <relativePath>org/orrery/orrery-bom/#{project.version}/orrery-bom-#{project.version}.pom</relativePath>
  </parent>
  <artifactId>orrery-project-parent</artifactId>
  <packaging>pom</packaging>

  <!-- The parent of a user's project: each module builds into a bundle. "orrery vendor" overwrites this file. -->

  <properties>
    <maven.compiler.release>#{maven.compiler.release}</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <!-- The same sources give the same jar, so that a build without an edit swaps nothing. -->
    <project.build.outputTimestamp>#{project.build.outputTimestamp}</project.build.outputTimestamp>
    <orrery.libraries>${maven.multiModuleProjectDirectory}/.mvn/orrery</orrery.libraries>
    <orrery.felix.options>--add-opens java.base/java.net=ALL-UNNAMED</orrery.felix.options>
    <!-- Further options for the JVMs of tests. -->
    <argLine/>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.junit</groupId>
        <artifactId>junit-bom</artifactId>
        <version>#{junit.version}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
      <dependency>
        <groupId>org.slf4j</groupId>
        <artifactId>slf4j-api</artifactId>
        <version>#{slf4j.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <!-- Without the version, so that the paths in an assembly stay put. -->
    <finalName>${project.artifactId}</finalName>

    <plugins>
      <plugin>
        <artifactId>maven-clean-plugin</artifactId>
        <version>#{clean-plugin.version}</version>
      </plugin>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>#{resources-plugin.version}</version>
        <executions>
          <execution>
            <!--
              Makes the local repository agree with the project's copy of Orrery, first at the top of the project. So it does
              not matter which local repository is used, what it held, or whether a mirror captures the repository below.
              A file whose content is right already is not written.
            -->
            <id>orrery-libraries</id>
            <phase>validate</phase>
            <goals>
              <goal>copy-resources</goal>
            </goals>
            <configuration>
              <outputDirectory>${settings.localRepository}/org/orrery</outputDirectory>
              <changeDetection>content</changeDetection>
              <resources>
                <resource>
                  <directory>${orrery.libraries}/org/orrery</directory>
                </resource>
              </resources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>#{compiler-plugin.version}</version>
        <configuration>
          <parameters>true</parameters>
          <annotationProcessorPaths>
            <path>
              <groupId>org.orrery</groupId>
              <artifactId>orrery-processor</artifactId>
              <version>#{project.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
        <version>#{bnd.version}</version>
        <configuration>
          <bnd><![CDATA[
            Bundle-SymbolicName: ${project.groupId}.${project.artifactId}
            Import-Package: !org.jspecify.annotations, *
            -noextraheaders: true
            -noimportjava: true
          ]]></bnd>
        </configuration>
        <executions>
          <execution>
            <id>bundle</id>
            <goals>
              <goal>bnd-process</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>#{surefire.version}</version>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>#{jar-plugin.version}</version>
        <configuration>
          <archive>
            <manifestFile>${project.build.outputDirectory}/META-INF/MANIFEST.MF</manifestFile>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <version>#{surefire.version}</version>
        <configuration>
          <argLine>${orrery.felix.options} @{argLine}</argLine>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-install-plugin</artifactId>
        <version>#{install-plugin.version}</version>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- Maven resolves a module's dependencies before it runs anything there, so the top of a project must have none. -->
      <id>orrery-module</id>
      <activation>
        <file>
          <exists>${basedir}/src</exists>
        </file>
      </activation>
      <repositories>
        <!-- For an editor, or a build of one module, that comes before the first build of the whole project. -->
        <repository>
          <id>orrery-libraries</id>
          <url>${project.baseUri}../.mvn/orrery</url>
          <releases>
            <checksumPolicy>ignore</checksumPolicy>
          </releases>
          <snapshots>
            <checksumPolicy>ignore</checksumPolicy>
          </snapshots>
        </repository>
      </repositories>
      <dependencies>
        <dependency>
          <groupId>org.orrery</groupId>
          <artifactId>orrery-api</artifactId>
        </dependency>
        <dependency>
          <groupId>org.orrery</groupId>
          <artifactId>orrery-connectors</artifactId>
        </dependency>
        <dependency>
          <groupId>org.jspecify</groupId>
          <artifactId>jspecify</artifactId>
          <version>#{jspecify.version}</version>
          <scope>provided</scope>
        </dependency>
        <dependency>
          <groupId>org.osgi</groupId>
          <artifactId>osgi.annotation</artifactId>
          <version>#{osgi.annotation.version}</version>
          <scope>provided</scope>
        </dependency>
        <dependency>
          <groupId>org.osgi</groupId>
          <artifactId>org.osgi.service.component.annotations</artifactId>
          <version>#{osgi.component.version}</version>
          <scope>provided</scope>
          <exclusions>
            <exclusion>
              <groupId>*</groupId>
              <artifactId>*</artifactId>
            </exclusion>
          </exclusions>
        </dependency>
        <dependency>
          <groupId>org.orrery</groupId>
          <artifactId>orrery-testkit</artifactId>
          <scope>test</scope>
        </dependency>
        <dependency>
          <groupId>org.junit.jupiter</groupId>
          <artifactId>junit-jupiter</artifactId>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
    <profile>
      <!-- Felix uses sun.misc.Unsafe, of which newer JVMs warn. -->
      <id>orrery-on-newer-java</id>
      <activation>
        <jdk>[23,)</jdk>
      </activation>
      <properties>
        <orrery.felix.options>--add-opens java.base/java.net=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow</orrery.felix.options>
      </properties>
    </profile>
  </profiles>
</project>
