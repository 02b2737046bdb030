<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.wavedrive</groupId>
    <artifactId>wavedrive</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>firmware-config</artifactId>
  <description>Files to validated parameters and back: drive, gear and scenario files, presets, export.</description>

  <dependencies>
    <dependency>
      <groupId>org.wavedrive</groupId>
      <artifactId>gear-design</artifactId>
    </dependency>
    <dependency>
      <groupId>org.wavedrive</groupId>
      <artifactId>measurement</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tomlj</groupId>
      <artifactId>tomlj</artifactId>
      <version>2.2.0</version>
    </dependency>
  </dependencies>
</project>
