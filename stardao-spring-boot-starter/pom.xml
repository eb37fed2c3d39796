<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.stardao</groupId>
    <artifactId>stardao-parent</artifactId>
    <version>0.4.0</version>
  </parent>

  <artifactId>stardao-spring-boot-starter</artifactId>
  <name>Stardao Spring Boot starter</name>
  <description>Stardao with Spring MVC, Jackson and Hibernate Validator</description>

  <dependencies>
    <dependency>
      <groupId>io.stardao</groupId>
      <artifactId>stardao-spring-boot-autoconfigure</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-webmvc</artifactId>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-validation</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestEntries>
              <Automatic-Module-Name>io.stardao.starter</Automatic-Module-Name>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>flatten-maven-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
      </plugin>
      <!-- Builds each project in src/it, and the example, against the jars, which it first installs in the local repository. -->
      <plugin>
        <artifactId>maven-invoker-plugin</artifactId>
        <version>3.10.1</version>
        <configuration>
          <projectsDirectory>${project.basedir}/../src/it</projectsDirectory>
          <cloneProjectsTo>${project.build.directory}/it</cloneProjectsTo>
          <cloneClean>true</cloneClean>
          <pomIncludes>
            <pomInclude>*/pom.xml</pomInclude>
          </pomIncludes>
          <goals>
            <goal>verify</goal>
          </goals>
          <!-- Each copy gets an empty .mvn, which hides the options that Error Prone needs. -->
          <mavenOpts>@../../../../.mvn/jvm.config -XX:+UseSerialGC</mavenOpts>
          <environmentVariables>
            <AWS_EC2_METADATA_DISABLED>true</AWS_EC2_METADATA_DISABLED>
          </environmentVariables>
          <properties>
            <stardao.checkout>${stardao.checkout}</stardao.checkout>
            <stardao.test.requireServers>${stardao.test.requireServers}</stardao.test.requireServers>
            <stardao.test.mongodb.program>${stardao.test.mongodb.program}</stardao.test.mongodb.program>
            <stardao.test.mongodb.version>${stardao.test.mongodb.version}</stardao.test.mongodb.version>
            <stardao.test.gradle.program>${stardao.test.gradle.program}</stardao.test.gradle.program>
          </properties>
          <skipInvocation>${skipTests}</skipInvocation>
          <skipInstallation>${skipTests}</skipInstallation>
          <streamLogsOnFailures>true</streamLogsOnFailures>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>install</goal>
              <goal>run</goal>
            </goals>
          </execution>
          <execution>
            <id>example</id>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <projectsDirectory>${project.basedir}/..</projectsDirectory>
              <cloneProjectsTo>${project.build.directory}/it-example</cloneProjectsTo>
              <pomIncludes combine.self="override">
                <pomInclude>example/pom.xml</pomInclude>
              </pomIncludes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
