@echo off
rem Runs qderive. QDERIVE_JAVA_OPTIONS is passed to the JVM, as in: set QDERIVE_JAVA_OPTIONS=-Xmx8g
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" "@%~dp0jvm.options" %QDERIVE_JAVA_OPTIONS% -jar "%~dp0..\lib\qderive.jar" %*
exit /b %ERRORLEVEL%
