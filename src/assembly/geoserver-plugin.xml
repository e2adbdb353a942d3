<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>geoserver-plugin</id>
  <formats>
    <format>zip</format>
  </formats>
  <!-- As GeoServer's own extensions: unzipped into WEB-INF/lib, with the jar at the top. -->
  <includeBaseDirectory>false</includeBaseDirectory>
  <files>
    <file>
      <source>${project.build.directory}/${project.build.finalName}.jar</source>
    </file>
    <file>
      <source>src/assembly/README.txt</source>
      <destName>gt-ausheight-README.txt</destName>
      <filtered>true</filtered>
    </file>
    <file>
      <source>LICENSE</source>
      <outputDirectory>licenses</outputDirectory>
      <destName>gt-ausheight-LICENSE.txt</destName>
    </file>
    <file>
      <source>NOTICE.md</source>
      <outputDirectory>licenses</outputDirectory>
      <destName>gt-ausheight-NOTICE.md</destName>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>styles</directory>
      <outputDirectory>styles</outputDirectory>
    </fileSet>
  </fileSets>
</assembly>
