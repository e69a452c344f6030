Attribute VB_Name = "SoilOrders"
' Carries out each verb of xl_soil/menu/orders.py in Excel.
Option Explicit
Option Private Module

Private Const FILE_PICKER As Long = 3
Private Const FOLDER_PICKER As Long = 4
Private Const TEXT_INPUT As Long = 2

' Returns the answer as a string of Parts. It is empty if the user cancelled or the verb has no answer.
Public Function CarryOut(ByVal verb As String, ByVal given As Collection) As String
    Select Case verb
        Case "tell": Tell given(1)
        Case "confirm": If UserAgrees(given(1)) Then CarryOut = Part("yes")
        Case "ask": CarryOut = AskValues(given)
        Case "choose": CarryOut = ChooseNumber(given)
        Case "pick_folder": CarryOut = PickPath(FOLDER_PICKER, given(1), given(2), "")
        Case "pick_file": CarryOut = PickPath(FILE_PICKER, given(1), given(2), given(3))
        Case "save_as": CarryOut = AskNameToSave(given(1), given(2))
        Case "where": CarryOut = ActiveLocation(given.Count > 0)
        Case "unsaved": CarryOut = UnsavedWorkbooks()
        Case "read": CarryOut = NamedTexts(given)
        Case "write": PutTexts Application.ActiveSheet, given, 1
        Case "enter": Application.ActiveCell.Formula = given(1)
        Case "rename_sheet": Application.ActiveSheet.Name = given(1)
        Case "formula": CarryOut = CellFormulas(given)
        Case "evaluate": CarryOut = EvaluateFormula(given(1))
        Case "snapshot": Application.ActiveWorkbook.SaveCopyAs given(1)
        Case "copy_sheet": CopySheet given
        Case "open": Application.Workbooks.Open given(1)
        Case "show": ShowInViewer given(1)
        Case "start": CarryOut = Part(StartPython(given(1)))
        Case Else: Err.Raise 1000, "xl-soil", SayOutdated()
    End Select
End Function

' Returns the cell with this sheet-level name, or Nothing.
Public Function NamedCell(ByVal sheet As Object, ByVal cellName As String) As Object
    Set NamedCell = Nothing
    On Error Resume Next
    Set NamedCell = sheet.Names(cellName).RefersToRange.Cells(1, 1)
End Function

' A workbook in Protected View is not Application.ActiveWorkbook, although the user sees it.
Public Function IsInProtectedView() As Boolean
    If Application.ActiveWorkbook Is Nothing Then IsInProtectedView = Not Application.ActiveProtectedViewWindow Is Nothing
End Function

Private Function ChooseNumber(ByVal given As Collection) As String
    Dim chosen As Long
    chosen = ChooseFromList(given)
    If chosen > 0 Then ChooseNumber = Part(CStr(chosen))
End Function

Private Function AskValues(ByVal given As Collection) As String
    Dim typed As Variant
    Dim answers As String
    Dim i As Long
    For i = 2 To given.Count Step 2
        typed = Application.InputBox(Prompt:=given(i), Title:=given(1), Default:=given(i + 1), Type:=TEXT_INPUT)
        If VarType(typed) = vbBoolean Then Exit Function
        answers = answers & Part(typed)
    Next i
    AskValues = answers
End Function

Private Function PickPath(ByVal kind As Long, ByVal title As String, ByVal folder As String, ByVal patterns As String) As String
    Dim dialog As Object
    Set dialog = Application.FileDialog(kind)
    dialog.Title = title
    dialog.InitialFileName = folder & IIf(Right$(folder, 1) = "\", "", "\")
    dialog.AllowMultiSelect = False
    If patterns <> "" Then
        dialog.Filters.Clear
        dialog.Filters.Add patterns, patterns
    End If
    If dialog.Show() <> 0 Then PickPath = Part(dialog.SelectedItems(1))
End Function

Private Function AskNameToSave(ByVal title As String, ByVal suggested As String) As String
    Dim pattern As String
    Dim chosen As Variant
    pattern = "*" & Mid$(suggested, InStrRev(suggested, "."))
    chosen = Application.GetSaveAsFilename(suggested, "(" & pattern & ")," & pattern, 1, title)
    If VarType(chosen) = vbString Then AskNameToSave = Part(chosen)
End Function

Private Function ActiveLocation(ByVal isRequired As Boolean) As String
    Dim sheet As Object
    Dim answer As String
    If isRequired Then
        If IsInProtectedView() Then Err.Raise 1000, "xl-soil", SayProtectedView()
    End If
    If Application.ActiveWorkbook Is Nothing Then Exit Function
    answer = Part(Application.ActiveWorkbook.FullName) & Part(Application.ActiveSheet.Name)
    For Each sheet In Application.ActiveWorkbook.Sheets
        answer = answer & Part(sheet.Name)
    Next sheet
    ActiveLocation = answer
End Function

Private Function UnsavedWorkbooks() As String
    Dim book As Object
    Dim answer As String
    For Each book In Application.Workbooks
        If Not book.Saved Then answer = answer & Part(book.FullName)
    Next book
    UnsavedWorkbooks = answer
End Function

Private Function NamedTexts(ByVal given As Collection) As String
    Dim cellName As Variant
    Dim answer As String
    For Each cellName In given
        answer = answer & Part(TextIn(NamedCell(Application.ActiveSheet, cellName)))
    Next cellName
    NamedTexts = answer
End Function

Private Function TextIn(ByVal cell As Object) As String
    If cell Is Nothing Then Exit Function
    If VarType(cell.Value2) = vbString Then
        TextIn = cell.Value2
    Else
        TextIn = cell.Text
    End If
End Function

Private Function CellFormulas(ByVal given As Collection) As String
    Dim cell As Object
    Dim cellName As Variant
    Dim answer As String
    If given.Count = 0 Then answer = SelectedFormulaAndName()
    For Each cellName In given
        Set cell = NamedCell(Application.ActiveSheet, cellName)
        If cell Is Nothing Then answer = answer & Part("") Else answer = answer & Part(cell.Formula)
    Next cellName
    CellFormulas = answer
End Function

Private Function SelectedFormulaAndName() As String
    Dim formula As String, cellName As String
    On Error Resume Next  ' a chart has no selected cell, and most cells have no name
    formula = Application.ActiveCell.Formula
    cellName = Application.ActiveCell.Name.Name
    SelectedFormulaAndName = Part(formula) & Part(Mid$(cellName, InStrRev(cellName, "!") + 1))
End Function

Private Function EvaluateFormula(ByVal formula As String) As String
    Dim result As Variant
    result = Application.ActiveSheet.Evaluate(formula)
    If IsError(result) Then result = ""
    EvaluateFormula = Part(result)
End Function

Private Sub CopySheet(ByVal given As Collection)
    Dim original As Object, duplicate As Object, cell As Object
    Set original = Application.ActiveSheet
    original.Copy After:=original
    Set duplicate = Application.ActiveSheet
    ' If no copy was made, stop here, or the original's readings would be cleared.
    If duplicate.Name = original.Name Then Err.Raise 1000, "xl-soil", SayFailed()
    PutTexts duplicate, given, 3
    duplicate.Name = given(1)
    Set cell = NamedCell(duplicate, given(2))
    If Not cell Is Nothing Then cell.Select
End Sub

' Calculation is paused, because each changed reading would cause its own calls to Python.
Private Sub PutTexts(ByVal sheet As Object, ByVal given As Collection, ByVal first As Long)
    Dim i As Long, calculation As Long
    Dim failure As String
    calculation = Application.Calculation
    Application.Calculation = xlCalculationManual
    On Error GoTo restore
    For i = first To given.Count Step 2
        PutText NamedCell(sheet, given(i)), given(i + 1)
    Next i
restore:
    failure = Err.Description
    Application.Calculation = calculation
    If i <= given.Count Then Err.Raise 1000, "xl-soil", failure
End Sub

Private Sub PutText(ByVal cell As Object, ByVal text As String)
    If cell Is Nothing Then Exit Sub
    If text = "" Then
        cell.MergeArea.ClearContents
    ElseIf Left$(text, 1) = "'" Then  ' Excel drops the apostrophe and keeps the rest as text
        cell.Value = text
    Else
        cell.Value = Val(text)  ' Val reads a decimal point in every locale
    End If
End Sub
