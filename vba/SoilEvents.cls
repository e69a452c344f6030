VERSION 1.0 CLASS
BEGIN
  MultiUse = -1  'True
END
Attribute VB_Name = "SoilEvents"
Attribute VB_GlobalNameSpace = False
Attribute VB_Creatable = False
Attribute VB_PredeclaredId = False
Attribute VB_Exposed = False
' Detects a form whose functions need binding. Excel activates a sheet as soon as it is copied or opened.
Option Explicit

Private WithEvents App As Application

Public Sub Watch()
    Set App = Application
End Sub

Private Sub App_SheetActivate(ByVal Sh As Object)
    CheckSheet Sh
End Sub

Private Sub App_WorkbookActivate(ByVal Wb As Workbook)
    CheckSheet Wb.ActiveSheet
End Sub

Private Sub CheckSheet(ByVal sheet As Object)
    On Error GoTo ignore
    ' The repair waits until Excel is idle, because Excel may still be copying the sheet.
    If IsUnboundForm(sheet) Then Application.OnTime Now, InAddIn("XlSoilAdoptForms")
ignore:
End Sub
