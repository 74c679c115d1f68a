<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.orrery</groupId>
    <artifactId>orrery-component-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../bundles/sdk/parent</relativePath>
  </parent>
  <artifactId>orrery-simulator</artifactId>
  <description>The seeded self-test: a whole system on a virtual clock, under a mix of faults, checked after every step.</description>

  <properties>
    <simulator.home>${project.basedir}/../../features/target/home</simulator.home>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.orrery</groupId>
      <artifactId>orrery-comms-connectors</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.orrery</groupId>
      <artifactId>orrery-assembly</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <!-- Builds the home, and puts each of its components on the class path. -->
    <dependency>
      <groupId>org.orrery</groupId>
      <artifactId>orrery-features</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <!-- The assembly names the jar. -->
    <finalName>${project.artifactId}</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <argLine>-XX:+UseSerialGC -XX:TieredStopAtLevel=1</argLine>
          <forkedProcessTimeoutInSeconds>600</forkedProcessTimeoutInSeconds>
          <systemPropertyVariables>
            <orrery.home>${simulator.home}</orrery.home>
          </systemPropertyVariables>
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
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>seeds</id>
      <activation>
        <property>
          <name>seeds</name>
        </property>
      </activation>
      <properties>
        <steps>10000</steps>
        <mode>faults</mode>
      </properties>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <executions>
              <execution>
                <phase>package</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>${java.home}/bin/java</executable>
                  <classpathScope>test</classpathScope>
                  <arguments>
                    <argument>-XX:+UseSerialGC</argument>
                    <argument>-Dorrery.home=${simulator.home}</argument>
                    <argument>-classpath</argument>
                    <classpath/>
                    <argument>org.orrery.itests.simulator.Campaign</argument>
                    <argument>${mode}</argument>
                    <argument>${seeds}</argument>
                    <argument>${steps}</argument>
                  </arguments>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
