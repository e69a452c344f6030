Attribute VB_Name = "SoilRibbon"
' The buttons of the xl-soil tab.
Option Explicit
Option Private Module

' Tells xl_soil/excel/talks.py which verbs this add-in knows.
Private Const ORDERS_VERSION As Long = 2

Public Sub OnCommand(ByVal control As Object)
    AllowRestart
    RunDialog "begin", Array(control.Tag, ORDERS_VERSION)
End Sub

Public Sub OnRestart(ByVal control As Object)
    On Error GoTo failed
    StopServer
    AllowRestart
    CallPython UDF_MODULE, "SOIL_VERSION", Array(Empty)
    If Not Application.ActiveWorkbook Is Nothing Then Application.CalculateFull
    Tell SayRestarted()
    Exit Sub
failed:
    TellNoPython Err.Description
End Sub

Public Sub OnRepairLinks(ByVal control As Object)
    Dim failure As String
    If Application.ActiveWorkbook Is Nothing Then
        Tell IIf(IsInProtectedView(), SayProtectedView(), SayNoWorkbook())
        Exit Sub
    End If
    On Error GoTo failed
    AllowRestart
    Tell SayLinksRepaired() & " " & RepairWorkbook(Application.ActiveWorkbook)
    Exit Sub
failed:
    failure = Err.Description
    Tell SayFailed() & " " & failure
End Sub
