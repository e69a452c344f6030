Attribute VB_Name = "SoilWindows"
' Windows' own Unicode calls. VBA's MsgBox and Shell know only the PC's code page, which corrupts Vietnamese.
Option Explicit
Option Private Module

Public Type StartupInfo
    cb As Long
    lpReserved As LongPtr
    lpDesktop As LongPtr
    lpTitle As LongPtr
    dwX As Long
    dwY As Long
    dwXSize As Long
    dwYSize As Long
    dwXCountChars As Long
    dwYCountChars As Long
    dwFillAttribute As Long
    dwFlags As Long
    wShowWindow As Integer
    cbReserved2 As Integer
    lpReserved2 As LongPtr
    hStdInput As LongPtr
    hStdOutput As LongPtr
    hStdError As LongPtr
End Type

Public Type ProcessInformation
    hProcess As LongPtr
    hThread As LongPtr
    dwProcessId As Long
    dwThreadId As Long
End Type

Public Type ScreenPoint
    x As Long
    y As Long
End Type

Private Declare PtrSafe Function MessageBoxW Lib "user32" (ByVal owner As LongPtr, ByVal text As LongPtr, ByVal caption As LongPtr, ByVal style As Long) As Long
Private Declare PtrSafe Function ShellExecuteW Lib "shell32" (ByVal owner As LongPtr, ByVal verb As LongPtr, ByVal file As LongPtr, ByVal parameters As LongPtr, ByVal folder As LongPtr, ByVal windowState As Long) As LongPtr
Private Declare PtrSafe Function CreateProcessW Lib "kernel32" (ByVal program As LongPtr, ByVal commandLine As LongPtr, ByVal processSecurity As LongPtr, ByVal threadSecurity As LongPtr, ByVal inheritHandles As Long, ByVal flags As Long, ByVal environment As LongPtr, ByVal folder As LongPtr, ByRef startup As StartupInfo, ByRef process As ProcessInformation) As Long
Private Declare PtrSafe Function CloseHandle Lib "kernel32" (ByVal handle As LongPtr) As Long
Private Declare PtrSafe Function CreatePopupMenu Lib "user32" () As LongPtr
Private Declare PtrSafe Function AppendMenuW Lib "user32" (ByVal popup As LongPtr, ByVal flags As Long, ByVal itemId As LongPtr, ByVal text As LongPtr) As Long
Private Declare PtrSafe Function TrackPopupMenu Lib "user32" (ByVal popup As LongPtr, ByVal flags As Long, ByVal x As Long, ByVal y As Long, ByVal reserved As Long, ByVal owner As LongPtr, ByVal area As LongPtr) As Long
Private Declare PtrSafe Function DestroyMenu Lib "user32" (ByVal popup As LongPtr) As Long
Private Declare PtrSafe Function GetCursorPos Lib "user32" (ByRef pointer As ScreenPoint) As Long

#If Win64 Then
Private Const STARTUP_INFO_BYTES As Long = 104
#Else
Private Const STARTUP_INFO_BYTES As Long = 68
#End If
Private Const SW_SHOWNORMAL As Long = 1
Private Const LAST_SHELL_ERROR As Long = 32
Private Const BELOW_NORMAL_PRIORITY As Long = &H4000&
Private Const MF_STRING As Long = 0
Private Const MF_DISABLED As Long = 2
Private Const MF_SEPARATOR As Long = &H800&
Private Const TPM_NONOTIFY As Long = &H80&
Private Const TPM_RETURNCMD As Long = &H100&

Public Sub Tell(ByVal message As String)
    ShowMessage message, vbInformation
End Sub

Public Function UserAgrees(ByVal question As String) As Boolean
    UserAgrees = ShowMessage(question, vbQuestion + vbYesNo) = vbYes
End Function

' Shows the first text as a title and the others as a list, at the mouse pointer.
' Returns the number of the chosen one from 1, or 0 if the user cancels.
Public Function ChooseFromList(ByVal texts As Collection) As Long
    Dim popup As LongPtr
    Dim pointer As ScreenPoint
    Dim label As String
    Dim i As Long
    popup = CreatePopupMenu()
    For i = 1 To texts.Count
        label = Replace(texts(i), "&", "&&")  ' a single & would underline the next letter
        AppendMenuW popup, IIf(i = 1, MF_DISABLED, MF_STRING), i - 1, StrPtr(label)
        If i = 1 Then AppendMenuW popup, MF_SEPARATOR, 0, 0
    Next i
    GetCursorPos pointer
    ChooseFromList = TrackPopupMenu(popup, TPM_NONOTIFY + TPM_RETURNCMD, pointer.x, pointer.y, 0, Application.Hwnd, 0)
    DestroyMenu popup
End Function

' A process that Python starts ends when Excel closes. So Excel itself starts viewers and long tasks.
Public Sub ShowInViewer(ByVal path As String)
    If ShellExecuteW(0, 0, StrPtr(path), 0, 0, SW_SHOWNORMAL) <= LAST_SHELL_ERROR Then
        Err.Raise 1000, "xl-soil", SayNoViewer() & " " & path
    End If
End Sub

' Returns the process id. The process has a low priority, so that typing stays fast.
Public Function StartPython(ByVal commandLine As String) As Long
    Dim startup As StartupInfo, process As ProcessInformation
    Dim program As String
    program = PythonFolder() & "\pythonw.exe"
    startup.cb = STARTUP_INFO_BYTES
    If CreateProcessW(StrPtr(program), StrPtr(commandLine), 0, 0, 0, BELOW_NORMAL_PRIORITY, 0, 0, startup, process) = 0 Then
        Err.Raise 1000, "xl-soil", SayNoPython()
    End If
    CloseHandle process.hThread
    CloseHandle process.hProcess
    StartPython = process.dwProcessId
End Function

Private Function ShowMessage(ByVal message As String, ByVal style As Long) As Long
    Dim caption As String
    caption = "xl-soil"
    ShowMessage = MessageBoxW(Application.Hwnd, StrPtr(message), StrPtr(caption), style)
End Function
