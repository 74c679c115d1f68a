@echo off
rem Runs the Orrery in the folder above this one, with the same variables and JVM options as the script "orrery".
setlocal EnableExtensions DisableDelayedExpansion
for %%F in ("%~dp0..") do set "installation=%%~fF"

set "java="
for %%F in (java.exe) do set "java=%%~$PATH:F"
if defined JAVA_HOME set "java=%JAVA_HOME:"=%\bin\java.exe"
if exist "%installation%\runtime\bin\java.exe" set "java=%installation%\runtime\bin\java.exe"
if not defined java goto no_java
if not exist "%java%" goto no_java

set "about="
for /f "tokens=2,3" %%A in ('call "%java%" -version 2^>^&1') do if "%%A"=="version" set "about=%%~B"
if not defined about goto no_java
for /f "delims=.-+" %%A in ("%about%") do set "java_version=%%A"
if %java_version% LSS 17 goto old_java

set "options="
for %%V in (cmd tlm events status swap apply confirm rollback record pace pause resume step stop) do if "%~1"=="%%V" set "options=-XX:TieredStopAtLevel=1 -XX:-UsePerfData"
set "given=. %ORRERY_JAVA_OPTS% %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS% "
set "given=%given:"=%"
set "collector=-XX:+UseSerialGC"
for %%C in (Serial Parallel G1 Z Shenandoah Epsilon) do call :unless_given %%C
rem Felix uses sun.misc.Unsafe, of which newer JVMs warn.
if %java_version% GEQ 23 set "options=%options% --sun-misc-unsafe-memory-access=allow"

"%java%" %options% %collector% %ORRERY_JAVA_OPTS% -jar "%installation%\lib\orrery-host.jar" %*
exit /b %ERRORLEVEL%

:unless_given
call set "without=%%given:+Use%1GC=%%"
if not "%without%"=="%given%" set "collector="
exit /b 0

:no_java
echo orrery: Java was not found. Install Java 17 or newer, or point JAVA_HOME at it. 1>&2
exit /b 1

:old_java
echo orrery: "%java%" is Java %about%. Install Java 17 or newer, or point JAVA_HOME at it. 1>&2
exit /b 1
