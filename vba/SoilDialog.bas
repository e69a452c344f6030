Attribute VB_Name = "SoilDialog"
' Runs a ribbon command. Python holds the command and sends one order at a time: see xl_soil/excel/talks.py.
Option Explicit
Option Private Module

Public Const DIALOG_MODULE As String = "xl_soil.excel.talks"
Private Const SEPARATOR_CODE As Long = 31

Private waiting As String  ' the ids of the dialogs whose long task is running, each as a Part
Private resumeTime As Date

' Returns the text as one part of an order or an answer.
Public Function Part(ByVal text As String) As String
    Part = ChrW$(SEPARATOR_CODE) & Replace(text, ChrW$(SEPARATOR_CODE), " ")
End Function

' Carries out orders until the dialog ends or has to wait for a long task.
Public Sub RunDialog(ByVal firstCall As String, ByVal arguments As Variant)
    Dim order As String, dialogId As String, nextCall As String, answer As String
    Dim parts As Variant
    On Error GoTo failed
    order = CallPython(DIALOG_MODULE, firstCall, arguments)
    Do While order <> ""
        parts = Split(order, ChrW$(SEPARATOR_CODE))
        dialogId = parts(1)
        If parts(2) = "progress" Then
            ShowStatus parts(3)
            ResumeInASecond dialogId
            Exit Sub
        End If
        ShowStatus False
        nextCall = IIf(TryOrder(parts, answer), "answer", "fail")
        If dialogId = "" Then Exit Sub  ' Python was restarted and no longer knows this dialog
        order = CallPython(DIALOG_MODULE, nextCall, Array(dialogId, answer))
    Loop
    ShowStatus False
    Exit Sub
failed:
    TellNoPython Err.Description
End Sub

Public Sub TellNoPython(ByVal why As String)
    ShowStatus False
    Tell SayNoPython() & vbLf & why
End Sub

' Excel calls this when it is idle, so the user can work while a task runs.
Public Sub XlSoilResumeDialogs()
    Dim names As Variant
    Dim i As Long
    names = Split(waiting, ChrW$(SEPARATOR_CODE))
    waiting = ""
    For i = 1 To UBound(names)
        RunDialog "answer", Array(names(i), "")
    Next i
End Sub

' Cancels the timer. Otherwise Excel would reopen the closed add-in to run it.
Public Sub StopWaiting()
    If waiting = "" Then Exit Sub
    waiting = ""
    ShowStatus False
    On Error Resume Next
    Application.OnTime resumeTime, InAddIn("XlSoilResumeDialogs"), , False
End Sub

Public Function InAddIn(ByVal macroName As String) As String
    InAddIn = "'" & ThisWorkbook.Name & "'!" & macroName
End Function

' False restores Excel's own status bar. An error here is ignored, so that the task goes on.
Private Sub ShowStatus(ByVal status As Variant)
    On Error Resume Next
    Application.StatusBar = status
End Sub

Private Sub ResumeInASecond(ByVal dialogId As String)
    If waiting = "" Then
        resumeTime = Now + TimeSerial(0, 0, 1)
        Application.OnTime resumeTime, InAddIn("XlSoilResumeDialogs")
    End If
    waiting = waiting & Part(dialogId)
End Sub

' Returns whether the order succeeded. If it did not, the answer is Excel's error message.
Private Function TryOrder(ByVal parts As Variant, ByRef answer As String) As Boolean
    Const FIRST_ARGUMENT As Long = 3
    Dim arguments As Collection
    Dim i As Long
    Set arguments = New Collection
    For i = FIRST_ARGUMENT To UBound(parts)
        arguments.Add parts(i)
    Next i
    On Error GoTo failed
    answer = CarryOut(parts(2), arguments)
    TryOrder = True
    Exit Function
failed:
    answer = Err.Description
End Function
