<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>cli</id>
  <formats>
    <format>jar</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <containerDescriptorHandlers>
    <containerDescriptorHandler>
      <handlerName>metaInf-services</handlerName>
    </containerDescriptorHandler>
  </containerDescriptorHandlers>
  <fileSets>
    <fileSet>
      <directory>${project.build.outputDirectory}</directory>
      <outputDirectory>.</outputDirectory>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet>
      <scope>provided</scope>
      <useProjectArtifact>false</useProjectArtifact>
      <unpack>true</unpack>
      <unpackOptions>
        <excludes>
          <exclude>**/module-info.class</exclude>
          <!-- Unused parts of the GeoTools bundle: a shorter index opens sooner. -->
          <exclude>org/checkerframework/**</exclude>
          <exclude>META-INF/native-image/**</exclude>
          <!-- SQLite's driver would find this, which has no binding and says so. It uses java.util.logging instead. -->
          <exclude>org/slf4j/**</exclude>
          <exclude>META-INF/maven/org.slf4j/**</exclude>
          <!-- The workbook reader names its XML parser itself, which must not become everyone's. -->
          <exclude>META-INF/services/javax.xml.stream.*</exclude>
        </excludes>
      </unpackOptions>
    </dependencySet>
  </dependencySets>
</assembly>
