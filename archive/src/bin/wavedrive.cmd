@echo off
rem Runs wavedrive on Windows.
setlocal
set "LIB=%~dp0..\lib"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"

rem This checks the version: Java releases before 17 reject the option.
"%JAVA%" --enable-native-access=ALL-UNNAMED -version >nul 2>&1
if errorlevel 1 (
    echo wavedrive: Java 17 or newer was not found; install it, or set JAVA_HOME to its folder 1>&2
    exit /b 3
)

set OFFLINE="@%LIB%\offline.options"
if "%~1"=="serve" set "OFFLINE="
if "%~1"=="dashboard" set "OFFLINE="

"%JAVA%" "@%LIB%\jvm.options" %OFFLINE% %WAVEDRIVE_JAVA_OPTS% -cp "%LIB%\*;%LIB%\javafx\win\*" org.wavedrive.cli.Main %*
exit /b %errorlevel%
