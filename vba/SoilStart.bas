Attribute VB_Name = "SoilStart"
' What happens when Excel opens and closes the add-in.
Option Explicit
Option Private Module

Private watcher As SoilEvents

Public Sub Auto_Open()
    ' Missing help must not stop Excel from starting.
    On Error Resume Next
    Set watcher = New SoilEvents
    watcher.Watch
    Application.ScreenUpdating = False
    ' Excel refuses MacroOptions for a hidden workbook, which an add-in is.
    ThisWorkbook.IsAddin = False
    DescribeAllFunctions
    ThisWorkbook.IsAddin = True
    ThisWorkbook.Saved = True
    Application.ScreenUpdating = True
End Sub

Public Sub Auto_Close()
    StopWaiting
    If Not watcher Is Nothing Then watcher.Unwatch
End Sub

Public Sub DescribeFunction(ByVal functionName As String, ByVal purpose As String, ByVal helps As Variant)
    On Error Resume Next
    Application.MacroOptions Macro:=InAddIn(functionName), Description:=purpose, _
        Category:="xl-soil", ArgumentDescriptions:=helps
End Sub
