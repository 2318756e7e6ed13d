@echo off
rem Runs the command line of Retina Montage on Windows, in a checkout building it first if need be.
rem JAVA_HOME chooses the JDK. JAVA_OPTS holds options for it, such as -Xmx8g.
rem The POSIX launcher, retina-montage, gives the reason for each option.
setlocal DisableDelayedExpansion
set "root=%~dp0"
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
set "jar=%root%retina-montage.jar"
set "archive=%root%target\classes-windows.jsa"
if exist "%jar%" goto run

set "jar=%root%target\retina-montage.jar"
pushd "%root%"
call :build_if_stale 1>&2
set "status=%errorlevel%"
popd
if not "%status%"=="0" exit /b 1

:run
set "tuning=-XX:Tier4InvocationThreshold=150000 -XX:Tier4CompileThreshold=500000"
set "tuning=%tuning% -XX:Tier4BackEdgeThreshold=1500000 -XX:+UnlockDiagnosticVMOptions"
set "tuning=%tuning% -XX:-C1ProfileBranches -XX:-C1ProfileCalls -XX:-C1ProfileVirtualCalls"
set "tuning=%tuning% -XX:-C1ProfileInlinedCalls -XX:-C1ProfileCheckcasts"
for %%c in (match match-points detect map-points measure) do if "%~1"=="%%c" set "tuning=%tuning% -XX:PretenureSizeThreshold=1m"

rem Java refuses two collectors, so one that the user chose stands.
set "chosen=. %JAVA_OPTS% %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS% "
set "chosen=%chosen:"=%"
if "%chosen:GC =%"=="%chosen%" set "tuning=%tuning% -XX:+UseSerialGC"

"%java%" -Djava.awt.headless=true -XX:MaxRAMPercentage=75.0 -XX:-UsePerfData -XX:+IgnoreUnrecognizedVMOptions -Xlog:disable "-XX:SharedArchiveFile=%archive%" %tuning% %JAVA_OPTS% -jar "%jar%" %*
exit /b %errorlevel%

rem A batch file cannot compare dates, but it can compare lists of the sources' names, dates and sizes.
:build_if_stale
if not exist target mkdir target
set "sources=target\sources-%random%%time:~-2%.txt"
(for %%f in (pom.xml) do echo %%~tzf) >"%sources%"
(for /r src\main %%f in (*) do echo %%~nxtzf) >>"%sources%"
if not exist "%jar%" goto build
fc "%sources%" target\sources.txt >nul 2>&1 || goto build
del "%sources%"
exit /b 0

:build
echo Building Retina Montage...
rem Maven would keep the copies of deleted resources.
if exist target\classes rmdir /s /q target\classes
call mvn -B -q -Dmaven.test.skip=true -Dstandalone.jar=target/unfinished.jar package <nul
if errorlevel 1 goto build_failed
move /y target\unfinished.jar "%jar%" >nul
if errorlevel 1 goto jar_in_use
move /y "%sources%" target\sources.txt >nul
call :build_archive <nul >nul 2>&1
exit /b 0

:build_failed
del "%sources%"
echo retina-montage: the build failed. It needs Maven (mvn), JDK 17 or later, and the network the first time.
exit /b 1

:jar_in_use
del "%sources%"
echo retina-montage: the program cannot be built anew while it runs. Wait until the other run has ended.
exit /b 1

rem Where this fails, the program starts more slowly without the archive.
:build_archive
del /f "%archive%"
"%java%" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:DumpLoadedClassList=target\classes.txt -jar "%jar%" match test-images\center.jpg test-images\left.jpg -o target\archive-trial
"%java%" -Xshare:dump -XX:SharedClassListFile=target\classes.txt "-XX:SharedArchiveFile=%archive%" -cp "%jar%"
rmdir /s /q target\archive-trial
exit /b 0
