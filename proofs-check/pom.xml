<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.qderive</groupId>
    <artifactId>qderive</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>qderive-proofs-check</artifactId>
  <description>Claims, certificates, and independent solutions to hold the engine against.</description>

  <dependencies>
    <dependency>
      <groupId>org.qderive</groupId>
      <artifactId>qderive-symbolic</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
