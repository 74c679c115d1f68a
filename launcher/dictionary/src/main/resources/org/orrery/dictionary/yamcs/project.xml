<?xml version="1.0" encoding="UTF-8"?>
<!-- Run mvn in this folder to start Yamcs, and press Ctrl-C to stop it. For another port: mvn -Dweb.port=8091 -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.orrery.ground</groupId>
  <artifactId>{{instance}}-yamcs</artifactId>
  <version>1</version>

  <properties>
    <web.port>8090</web.port>
    <yamcs.version>{{yamcs-version}}</yamcs.version>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.yamcs</groupId>
      <artifactId>yamcs-core</artifactId>
      <version>${yamcs.version}</version>
    </dependency>
    <dependency>
      <groupId>org.yamcs</groupId>
      <artifactId>yamcs-web</artifactId>
      <version>${yamcs.version}</version>
    </dependency>
  </dependencies>

  <build>
    <defaultGoal>compiler:compile exec:exec</defaultGoal>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
        <configuration>
          <proc>none</proc>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <configuration>
          <executable>${java.home}/bin/java</executable>
          <arguments>
            <argument>--enable-native-access=ALL-UNNAMED</argument>
            <argument>-Dweb.port=${web.port}</argument>
            <argument>-classpath</argument>
            <classpath/>
            <argument>org.yamcs.YamcsServer</argument>
          </arguments>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
