<?xml version="1.0" encoding="UTF-8"?>
<!--
  GeoServer loads this file, and any error in it stops the server. So it names no GeoServer type:
  the one bean checks this server's classes, and then adds the hooks that fit.
-->
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xsi:schemaLocation="http://www.springframework.org/schema/beans http://www.springframework.org/schema/beans/spring-beans.xsd">
  <bean id="ausheightInstaller" class="org.ausheight.geoserver.dispatch.Installer" factory-method="as">
    <constructor-arg type="java.lang.Class" value="org.springframework.beans.factory.config.BeanFactoryPostProcessor"/>
  </bean>
</beans>
