<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.stardao</groupId>
    <artifactId>stardao-parent</artifactId>
    <version>0.4.0</version>
    <relativePath/>
  </parent>

  <artifactId>stardao-it-dynamodb</artifactId>
  <description>An application with only the starter and the DynamoDB starter</description>

  <dependencies>
    <dependency>
      <groupId>io.stardao</groupId>
      <artifactId>stardao-spring-boot-starter</artifactId>
      <version>0.4.0</version>
    </dependency>
    <dependency>
      <groupId>io.awspring.cloud</groupId>
      <artifactId>spring-cloud-aws-starter-dynamodb</artifactId>
    </dependency>

    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-test</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>io.stardao</groupId>
              <artifactId>stardao-spring-boot-autoconfigure</artifactId>
              <version>0.4.0</version>
            </path>
          </annotationProcessorPaths>
          <!-- These launchers need MongoDB's driver, which this project must not have. -->
          <testExcludes>
            <testExclude>**/*Mongo*.java</testExclude>
            <testExclude>**/NeedsMoto.java</testExclude>
            <testExclude>**/ServerCondition.java</testExclude>
          </testExcludes>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
