@echo off
rem Starts Winnow's command line. It needs Java 17 or later, in JAVA_HOME or on the PATH.
setlocal
set "LIB=%~dp0..\lib"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
set "JARS=%LIB%\winnow-cli.jar"
if defined WINNOW_CLASSPATH set "JARS=%JARS%;%WINNOW_CLASSPATH%"
set SHORT_RUN="@%LIB%\short-run.options"
if "%~1"=="serve" set "SHORT_RUN="
"%JAVA%" "@%LIB%\jvm.options" %SHORT_RUN% "@%LIB%\modules.options" %WINNOW_OPTS% -cp "%JARS%" io.winnow.cli.Main %*
exit /b %ERRORLEVEL%
