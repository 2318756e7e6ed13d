@echo off
rem Runs the command line of Retina Montage on Windows, in a checkout building it first if need be.
rem JAVA_HOME chooses the JDK. JAVA_OPTS holds options for it, such as -Xmx8g.
rem The POSIX launcher, retina-montage, gives the reason for each option.
setlocal DisableDelayedExpansion
set "root=%~dp0"
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
set "heap=-XX:MaxRAMPercentage=75.0"
set "start=%root%target\start\default"
if defined JAVA_HOME for %%f in ("%JAVA_HOME%\.") do set "start=%root%target\start\%%~nxf"
set "jar=%root%retina-montage.jar"
if exist "%jar%" goto run

set "jar=%root%target\retina-montage.jar"
pushd "%root%"
call :build_if_stale 1>&2
set "status=%errorlevel%"
popd
if not "%status%"=="0" exit /b 1

:run
rem A cache serves only its own jar, which is known here by its size.
for %%f in ("%jar%") do set "start=%start%-%%~zf"
call :prepare_start 1>&2
if errorlevel 1 exit /b 1
set "stored=-Xshare:auto"
if exist "%start%\classes.jsa" set "stored=-XX:SharedArchiveFile=%start%\classes.jsa"
if exist "%start%\classes.aot" set "stored=-XX:AOTCache=%start%\classes.aot"

set "tuning=-XX:Tier4InvocationThreshold=150000 -XX:Tier4CompileThreshold=500000"
set "tuning=%tuning% -XX:Tier4BackEdgeThreshold=1500000 -XX:+UnlockDiagnosticVMOptions"
set "tuning=%tuning% -XX:-C1ProfileBranches -XX:-C1ProfileCalls -XX:-C1ProfileVirtualCalls"
set "tuning=%tuning% -XX:-C1ProfileInlinedCalls -XX:-C1ProfileCheckcasts -XX:-AOTAdapterCaching"
set "tuning=%tuning% -XX:-ProfileInterpreter -XX:Tier3BackEdgeThreshold=5000 -XX:UseAVX=2 -XX:-PrintWarnings"
set "tuning=%tuning% -XX:MaxTrivialSize=35 -XX:MaxInlineSize=70 -XX:-AOTReplayTraining"
for %%c in (match match-points detect map-points measure batch) do if "%~1"=="%%c" set "tuning=%tuning% -XX:PretenureSizeThreshold=1m"

rem Java refuses two collectors, so one that the user chose stands.
set "chosen=. %JAVA_OPTS% %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS% "
set "chosen=%chosen:"=%"
if "%chosen:GC =%"=="%chosen%" set "tuning=%tuning% -XX:+UseSerialGC"

"%java%" -Djava.awt.headless=true %heap% -XX:-UsePerfData -XX:+IgnoreUnrecognizedVMOptions -Xlog:disable "%stored%" %tuning% %JAVA_OPTS% -jar "%jar%" %*
exit /b %errorlevel%

rem A batch file cannot compare dates, but xcopy lists what is newer than the last build's copy.
rem Git for Windows may put another find on the path.
:build_if_stale
if not exist "%jar%" goto build
xcopy /l /d /y /s src\main target\sources\ | %SystemRoot%\System32\find.exe "src\main" >nul
if not errorlevel 1 goto build
xcopy /l /d /y pom.xml target\sources\ | %SystemRoot%\System32\find.exe "pom.xml" >nul
if not errorlevel 1 goto build
exit /b 0

:build
echo Building Retina Montage...
rem Maven would keep the copies of deleted resources.
for %%f in (classes sources unfinished) do if exist target\%%f rmdir /s /q target\%%f
xcopy /q /y /s src\main target\unfinished\ >nul
xcopy /q /y pom.xml target\unfinished\ >nul
call mvn -B -q -Dmaven.test.skip=true -Dstandalone.jar=target/unfinished.jar package <nul
if errorlevel 1 goto build_failed
move /y target\unfinished.jar "%jar%" >nul
if errorlevel 1 goto jar_in_use
move target\unfinished target\sources >nul
if exist target\start rmdir /s /q target\start
exit /b 0

:build_failed
echo retina-montage: the build failed. It needs Maven (mvn), JDK 17 or later, and the network the first time.
exit /b 1

:jar_in_use
echo retina-montage: the program cannot be built anew while it runs. Wait until the other run has ended.
exit /b 1

rem Only one run can make the folder. Where it stays empty, the program starts more slowly.
:prepare_start
if exist "%start%" exit /b 0
mkdir "%start%" 2>nul
if errorlevel 1 exit /b 0
"%java%" -version >nul 2>&1
if errorlevel 1 goto no_java
echo Preparing a quicker start, once for this Java...
set "trial=%start%\trial"
mkdir "%trial%"
set match=-jar "%jar%" match "%root%test-images\center.jpg" "%root%test-images\left.jpg" -o "%trial%\pair" --overwrite
"%java%" %heap% -XX:+UseSerialGC "-XX:AOTCacheOutput=%trial%\classes.aot" %match% <nul >nul 2>&1
if exist "%trial%\classes.aot" goto prepared
"%java%" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC "-XX:DumpLoadedClassList=%trial%\list.txt" %match% <nul >nul 2>&1
"%java%" %heap% -Xshare:dump "-XX:SharedClassListFile=%trial%\list.txt" "-XX:SharedArchiveFile=%trial%\classes.jsa" -cp "%jar%" <nul >nul 2>&1

:prepared
for %%f in (classes.aot classes.jsa) do if exist "%trial%\%%f" move "%trial%\%%f" "%start%\%%f" >nul
rmdir /s /q "%trial%"
exit /b 0

:no_java
rmdir "%start%"
echo retina-montage: cannot start Java. Install a JDK, or set JAVA_HOME to one.
exit /b 1
