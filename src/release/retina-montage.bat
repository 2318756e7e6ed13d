@echo off
rem Runs the command line of Retina Montage.
rem JAVA_HOME chooses the Java. JAVA_OPTS holds options for it, such as -Xmx8g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:MaxRAMPercentage=75.0 %JAVA_OPTS% -jar "%~dp0retina-montage.jar" %*
exit /b %ERRORLEVEL%
