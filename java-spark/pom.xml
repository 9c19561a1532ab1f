<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.hlscan</groupId>
    <artifactId>hlscan-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>hlscan-spark</artifactId>
  <name>hlscan for Apache Spark</name>

  <properties>
    <spark.version>4.0.1</spark.version>
  </properties>

  <dependencies>
    <!-- The adapter names no Jackson or commons-math type, so it runs with the plain core jar and
         with the "all" jar, whose relocated copies cannot clash with Spark's own. -->
    <dependency>
      <groupId>org.hlscan</groupId>
      <artifactId>hlscan-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.13</artifactId>
      <version>${spark.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>hlscan-spark</finalName>
  </build>
</project>
