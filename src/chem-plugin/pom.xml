<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.neo4jsip</groupId>
    <artifactId>neo4j-sip-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../..</relativePath>
  </parent>

  <artifactId>neo4j-sip-chem-plugin</artifactId>
  <description>The sip.chem procedures</description>

  <dependencies>
    <dependency>
      <groupId>dev.neo4jsip</groupId>
      <artifactId>neo4j-sip-chem</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.neo4jsip</groupId>
      <artifactId>neo4j-sip-plugin</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.neo4j</groupId>
      <artifactId>neo4j</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.neo4jsip</groupId>
      <artifactId>neo4j-sip-database</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.neo4jsip</groupId>
      <artifactId>neo4j-sip</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.neo4jsip</groupId>
      <artifactId>neo4j-sip-plugin</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <configuration>
          <outputFile>${root}/target/neo4j-sip-chem.jar</outputFile>
          <artifactSet>
            <includes>
              <include>dev.neo4jsip:neo4j-sip-chem</include>
              <include>org.openscience.cdk:*</include>
              <include>uk.ac.ebi.beam:*</include>
              <include>javax.vecmath:vecmath</include>
            </includes>
            <excludes>
              <exclude>*:cdk-ioformats</exclude>
              <exclude>*:cdk-ctab</exclude>
            </excludes>
          </artifactSet>
          <!-- The first is to the main jar's copy. -->
          <relocations>
            <relocation>
              <pattern>it.unimi.dsi</pattern>
              <shadedPattern>dev.neo4jsip.shaded</shadedPattern>
            </relocation>
            <relocation>
              <pattern>org.openscience.cdk</pattern>
              <shadedPattern>dev.neo4jsip.shaded.cdk</shadedPattern>
            </relocation>
            <relocation>
              <pattern>uk.ac.ebi.beam</pattern>
              <shadedPattern>dev.neo4jsip.shaded.beam</shadedPattern>
            </relocation>
            <relocation>
              <pattern>javax.vecmath</pattern>
              <shadedPattern>dev.neo4jsip.shaded.vecmath</shadedPattern>
            </relocation>
          </relocations>
          <transformers combine.children="append">
            <transformer implementation="org.apache.maven.plugins.shade.resource.IncludeResourceTransformer">
              <resource>META-INF/NOTICE</resource>
              <file>${project.basedir}/main/notice.txt</file>
            </transformer>
          </transformers>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
