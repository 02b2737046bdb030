<?xml version="1.0" encoding="UTF-8"?>
<!-- A project of your own that tests against wavedrive. Run `./mvnw install -DskipTests` in wavedrive first. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>example</groupId>
  <artifactId>axis-tests</artifactId>
  <version>1</version>

  <properties>
    <wavedrive.version>0.1.0-SNAPSHOT</wavedrive.version>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.wavedrive</groupId>
      <artifactId>sim-core</artifactId>
      <version>${wavedrive.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.wavedrive</groupId>
      <artifactId>firmware-config</artifactId>
      <version>${wavedrive.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>6.1.3</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.6.1</version>
      </plugin>
    </plugins>
  </build>
</project>
