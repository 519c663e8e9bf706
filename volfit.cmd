@echo off
rem Runs volfit's command line on Windows, and builds it first if it is missing. To build it anew,
rem delete target\volfit-cli.jar. JAVA_HOME, JAVA_OPTS and VOLFIT_CLASSPATH work as for ./volfit.
setlocal
set "VOLFIT_JAR=%~dp0target\volfit-cli.jar"
set "VOLFIT_JAVA=java"
if defined JAVA_HOME set "VOLFIT_JAVA=%JAVA_HOME%\bin\java"

if exist "%VOLFIT_JAR%" goto run
echo volfit: building "%VOLFIT_JAR%" 1>&2
call mvn -B -q -f "%~dp0pom.xml" -Pcli -Dmaven.test.skip=true package 1>&2 <nul
if errorlevel 1 exit /b 4

:run
if defined VOLFIT_CLASSPATH set "VOLFIT_JAR=%VOLFIT_JAR%;%VOLFIT_CLASSPATH%"
"%VOLFIT_JAVA%" %JAVA_OPTS% -cp "%VOLFIT_JAR%" dev.volfit.cli.Main %*
exit /b %errorlevel%
