<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.winnow</groupId>
    <artifactId>winnow-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>winnow-spark</artifactId>
  <description>Arrow IPC files as a Spark data source.</description>

  <properties>
    <winnow.skipBundles>false</winnow.skipBundles>
    <argLine>${arrow.writer.flags} --add-opens=java.base/sun.nio.ch=ALL-UNNAMED --add-opens=java.base/sun.util.calendar=ALL-UNNAMED -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xmx1g</argLine>
  </properties>

  <dependencyManagement>
    <dependencies>
      <!-- Spark's version, not Calcite's. -->
      <dependency>
        <groupId>org.codehaus.janino</groupId>
        <artifactId>janino</artifactId>
        <version>3.1.9</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>io.winnow</groupId>
      <artifactId>winnow-arrow-store</artifactId>
    </dependency>
    <dependency>
      <groupId>io.winnow</groupId>
      <artifactId>winnow-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>io.winnow</groupId>
      <artifactId>winnow-spark-home</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>provided</scope>
      <exclusions>
        <!-- The store brings the same classes under their newer name. -->
        <exclusion>
          <groupId>org.lz4</groupId>
          <artifactId>lz4-java</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>io.winnow</groupId>
      <artifactId>winnow-arrow-store</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <environmentVariables>
            <SPARK_LOCAL_IP>127.0.0.1</SPARK_LOCAL_IP>
          </environmentVariables>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>shade</goal>
            </goals>
          </execution>
        </executions>
        <configuration>
          <skip>${winnow.skipBundles}</skip>
          <outputFile>${project.build.directory}/winnow-spark.jar</outputFile>
          <createDependencyReducedPom>false</createDependencyReducedPom>
          <!-- Whatever is listed here must also be in THIRD-PARTY.txt. -->
          <artifactSet>
            <includes>
              <include>io.winnow:*</include>
              <include>at.yawk.lz4:lz4-java</include>
              <include>com.google.flatbuffers:flatbuffers-java</include>
              <include>com.google.re2j:re2j</include>
              <include>org.apache.arrow:arrow-format</include>
              <include>org.roaringbitmap:RoaringBitmap</include>
            </includes>
          </artifactSet>
          <filters>
            <filter>
              <artifact>*:*</artifact>
              <excludes>
                <exclude>META-INF/DEPENDENCIES</exclude>
                <exclude>META-INF/LICENSE*</exclude>
                <exclude>META-INF/MANIFEST.MF</exclude>
                <exclude>META-INF/maven/**</exclude>
                <exclude>META-INF/versions/**</exclude>
                <exclude>**/module-info.class</exclude>
                <exclude>**/*.gwt.xml</exclude>
                <exclude>**/*.java</exclude>
                <exclude>io/winnow/store/internal/write/**</exclude>
                <!-- Native libraries; only the Java codec is used. -->
                <exclude>net/jpountz/util/*/*/**</exclude>
              </excludes>
            </filter>
          </filters>
          <relocations>
            <relocation>
              <pattern>com.google.flatbuffers.</pattern>
              <shadedPattern>io.winnow.spark.shaded.com.google.flatbuffers.</shadedPattern>
            </relocation>
            <relocation>
              <pattern>com.google.re2j.</pattern>
              <shadedPattern>io.winnow.spark.shaded.com.google.re2j.</shadedPattern>
            </relocation>
            <relocation>
              <pattern>io.winnow.core.</pattern>
              <shadedPattern>io.winnow.spark.shaded.core.</shadedPattern>
            </relocation>
            <relocation>
              <pattern>io.winnow.engine.</pattern>
              <shadedPattern>io.winnow.spark.shaded.engine.</shadedPattern>
            </relocation>
            <relocation>
              <pattern>io.winnow.predicates.</pattern>
              <shadedPattern>io.winnow.spark.shaded.predicates.</shadedPattern>
            </relocation>
            <relocation>
              <pattern>io.winnow.store.</pattern>
              <shadedPattern>io.winnow.spark.shaded.store.</shadedPattern>
            </relocation>
            <relocation>
              <pattern>net.jpountz.</pattern>
              <shadedPattern>io.winnow.spark.shaded.net.jpountz.</shadedPattern>
            </relocation>
            <relocation>
              <pattern>org.apache.arrow.</pattern>
              <shadedPattern>io.winnow.spark.shaded.org.apache.arrow.</shadedPattern>
            </relocation>
            <relocation>
              <pattern>org.roaringbitmap.</pattern>
              <shadedPattern>io.winnow.spark.shaded.org.roaringbitmap.</shadedPattern>
            </relocation>
          </relocations>
          <transformers>
            <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
              <resource>META-INF/NOTICE</resource>
            </transformer>
            <transformer implementation="org.apache.maven.plugins.shade.resource.IncludeResourceTransformer">
              <resource>META-INF/LICENSE</resource>
              <file>${project.basedir}/../LICENSE</file>
            </transformer>
            <transformer implementation="org.apache.maven.plugins.shade.resource.IncludeResourceTransformer">
              <resource>META-INF/THIRD-PARTY.txt</resource>
              <file>${project.basedir}/THIRD-PARTY.txt</file>
            </transformer>
          </transformers>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
