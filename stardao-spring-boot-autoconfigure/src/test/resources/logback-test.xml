<configuration>
  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <encoder>
      <pattern>%level %logger{30} - %msg%n</pattern>
    </encoder>
  </appender>
  <!-- The embedded server logs every refused command as an error, and the tests cause many on purpose. -->
  <logger name="de.bwaldvogel" level="OFF"/>
  <root level="WARN">
    <appender-ref ref="console"/>
  </root>
</configuration>
