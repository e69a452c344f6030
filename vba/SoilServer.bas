Attribute VB_Name = "SoilServer"
' Starts the one Python process that serves every workbook. The program comes only from
' SoilInstall, which the installer writes. No workbook, folder or setting can change it.
Option Explicit
Option Private Module

Public Const UDF_MODULE As String = "xl_soil.excel.udfs"

Private Declare PtrSafe Function LoadLibraryW Lib "kernel32" (ByVal fileName As LongPtr) As LongPtr
Private Declare PtrSafe Function GetCurrentDirectoryW Lib "kernel32" (ByVal size As Long, ByVal buffer As LongPtr) As Long
Private Declare PtrSafe Function SetCurrentDirectoryW Lib "kernel32" (ByVal folder As LongPtr) As Long

Private Const ACTIVATE_OR_START As Long = 1
Private Const KILL_SERVER As Long = -1

Private server As Object
Private starts As Long
' Set after a failed start, so that Excel does not freeze again for every cell. Any button clears it.
Private hasGivenUp As Boolean
Private lastFailure As String

' Returns a Python function's result. If Python has ended, it is started again once.
Public Function CallPython(ByVal moduleName As String, ByVal functionName As String, ByVal arguments As Variant) As Variant
    Dim attempt As Long
    Dim answer As Variant
    For attempt = 1 To 2
        If server Is Nothing And Not hasGivenUp Then StartServer
        If server Is Nothing Then Exit For
        If TryCall(moduleName, functionName, arguments, answer) Then
            CallPython = answer
            Exit Function
        End If
        If IsAlive() Then Exit For
        StopServer
        hasGivenUp = attempt = 2
    Next attempt
    Err.Raise 1000, "xl-soil", lastFailure
End Function

Public Sub AllowRestart()
    hasGivenUp = False
End Sub

' The DLL keeps its connection to an ended Python until it is told to release it.
Public Sub StopServer()
    Dim unused As Variant
    If server Is Nothing Then Exit Sub
    Set server = Nothing
    XLPyDLLActivateAuto unused, NumberedCommand(), KILL_SERVER
End Sub

' The DLL registers one COM class per command, and the ended Python's class may still be registered.
' A number makes each command different.
Private Function NumberedCommand() As String
    NumberedCommand = PythonCommand() & " " & starts
End Function

Private Function TryCall(ByVal moduleName As String, ByVal functionName As String, ByVal arguments As Variant, ByRef answer As Variant) As Boolean
    On Error GoTo failed
    answer = server.CallUDF(moduleName, functionName, arguments)
    TryCall = True
    Exit Function
failed:
    lastFailure = Err.Description
End Function

Private Function IsAlive() As Boolean
    On Error Resume Next
    IsAlive = Len(server.CallUDF(UDF_MODULE, "SOIL_VERSION", Array(Empty))) > 0
End Function

Private Sub StartServer()
    On Error GoTo failed
    Set server = LaunchServer()
    Exit Sub
failed:
    lastFailure = Err.Description
    hasGivenUp = True
End Sub

' The xlwings DLL starts its command through ANSI calls, which would corrupt a Vietnamese path.
' So the command names no folder, and Python's folder is the current folder during the start.
Private Function LaunchServer() As Object
    Dim result As Variant
    Dim status As Long
    Dim dll As String, folder As String, previous As String
    dll = DllPath()
    folder = PythonFolder()
    If LoadLibraryW(StrPtr(dll)) = 0 Then Err.Raise 1000, "xl-soil", dll
    starts = starts + 1
    previous = String$(32767, vbNullChar)
    GetCurrentDirectoryW Len(previous), StrPtr(previous)
    If SetCurrentDirectoryW(StrPtr(folder)) = 0 Then Err.Raise 1000, "xl-soil", folder
    status = XLPyDLLActivateAuto(result, NumberedCommand(), ACTIVATE_OR_START)
    SetCurrentDirectoryW StrPtr(previous)
    If status <> 0 Then Err.Raise 1000, "xl-soil", CStr(result)
    Set LaunchServer = result
End Function
