VERSION 1.0 CLASS
BEGIN
  MultiUse = -1  'True
END
Attribute VB_Name = "SoilEvents"
Attribute VB_GlobalNameSpace = False
Attribute VB_Creatable = False
Attribute VB_PredeclaredId = False
Attribute VB_Exposed = False
' Prepares a form for typing whenever it is shown. Excel activates a sheet as soon as it is copied or opened.
Option Explicit

Private WithEvents App As Application
Private hasPausedAutoComplete As Boolean

Public Sub Watch()
    Set App = Application
End Sub

Public Sub Unwatch()
    RestoreAutoComplete
    Set App = Nothing
End Sub

Private Sub App_WorkbookDeactivate(ByVal Wb As Workbook)
    RestoreAutoComplete
End Sub

Private Sub App_SheetActivate(ByVal Sh As Object)
    CheckSheet Sh
End Sub

Private Sub App_WorkbookActivate(ByVal Wb As Workbook)
    CheckSheet Wb.ActiveSheet
End Sub

Private Sub CheckSheet(ByVal sheet As Object)
    If NamedCell(sheet, "form_id") Is Nothing Then
        RestoreAutoComplete
    Else
        PauseAutoComplete
    End If
    On Error GoTo ignore
    ' The check waits until Excel is idle: the sheet may not be copied or calculated yet.
    If MayBeUnboundForm(sheet) Then Application.OnTime Now, InAddIn("XlSoilAdoptForms")
ignore:
End Sub

' AutoComplete would silently turn a typed "Km 2+05" into the "Km 2+050" above it.
Private Sub PauseAutoComplete()
    On Error GoTo ignore
    If Application.EnableAutoComplete Then
        Application.EnableAutoComplete = False
        hasPausedAutoComplete = True
    End If
ignore:
End Sub

Private Sub RestoreAutoComplete()
    On Error GoTo ignore
    If hasPausedAutoComplete Then Application.EnableAutoComplete = True
    hasPausedAutoComplete = False
ignore:
End Sub
