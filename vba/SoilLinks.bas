Attribute VB_Name = "SoilLinks"
' Excel binds a function to the workbook that defines it. So a form's sheet that is copied into another
' workbook calls 'old.xlsm'!SOIL_..., and a workbook from another PC calls that PC's add-in.
' An .xlsx that was written outside Excel has bare names, which may not bind until they are typed again.
Option Explicit
Option Private Module

' This runs without the user asking, so it changes only xl-soil forms and shows no message.
Public Sub XlSoilAdoptForms()
    Dim sheet As Object
    On Error Resume Next
    For Each sheet In Application.ActiveWorkbook.Worksheets
        If IsUnboundForm(sheet) Then RetypeFormulas sheet
    Next sheet
End Sub

' A form needs the add-in's functions if it names another workbook, or its own has no macros.
Public Function MayBeUnboundForm(ByVal sheet As Object) As Boolean
    If NamedCell(sheet, "computed_by") Is Nothing Then Exit Function
    MayBeUnboundForm = NamesAnotherWorkbook(sheet) Or Not sheet.Parent.HasVBProject
End Function

' Excel recalculates only volatile cells when it opens a form, so the others still show their saved
' results. The cell "banner" is volatile, and is empty exactly when SOIL_VERSION answers.
Private Function IsUnboundForm(ByVal sheet As Object) As Boolean
    Dim banner As Object
    If Not MayBeUnboundForm(sheet) Then Exit Function
    IsUnboundForm = NamesAnotherWorkbook(sheet) Or IsError(NamedCell(sheet, "computed_by").Value2)
    Set banner = NamedCell(sheet, "banner")
    If IsUnboundForm Or banner Is Nothing Then Exit Function
    If IsError(banner.Value2) Then
        IsUnboundForm = True
    Else
        IsUnboundForm = Len(banner.Value2) > 0
    End If
End Function

' The cell "computed_by" of every form calls SOIL_VERSION.
Private Function NamesAnotherWorkbook(ByVal sheet As Object) As Boolean
    NamesAnotherWorkbook = InStr(1, NamedCell(sheet, "computed_by").Formula, "!SOIL_", vbTextCompare) > 0
End Function

Public Function RepairWorkbook(ByVal book As Object) As Long
    Dim sheet As Object
    Dim total As Long
    total = RepairLinks(book, ThisWorkbook.FullName)
    For Each sheet In book.Worksheets
        total = total + RetypeFormulas(sheet)
    Next sheet
    RepairWorkbook = total
End Function

Private Function RepairLinks(ByVal book As Object, ByVal addInPath As String) As Long
    Dim links As Variant, link As Variant
    links = book.LinkSources(xlExcelLinks)
    If IsEmpty(links) Then Exit Function
    For Each link In links
        If LCase$("\" & link) Like "*[\/]xl_soil.xlam" And LCase$(link) <> LCase$(addInPath) Then
            book.ChangeLink link, addInPath, xlLinkTypeExcelLinks
            RepairLinks = RepairLinks + 1
        End If
    Next link
End Function

' A function typed by its bare name binds to this workbook's wrappers, or else to the add-in.
' Changing the link instead would also redirect the user's own references to the old workbook.
Private Function RetypeFormulas(ByVal sheet As Object) As Long
    Dim unbound As Collection
    Dim cell As Object
    Dim wasProtected As Boolean, isDone As Boolean
    Dim calculation As Long
    Dim failure As String
    Set unbound = UnboundCells(sheet)
    If unbound.Count = 0 Then Exit Function
    CallPython UDF_MODULE, "SOIL_VERSION", Array(Empty)  ' without Python, leave the sheet as it is
    wasProtected = sheet.ProtectContents
    If wasProtected Then sheet.Unprotect ""  ' a form has no password; with one, this fails without asking
    calculation = Application.Calculation
    On Error GoTo restore
    Application.Calculation = xlCalculationManual
    For Each cell In unbound
        cell.Formula = CallPython(DIALOG_MODULE, "bare_formula", Array(cell.Formula))
    Next cell
    isDone = True
restore:
    failure = Err.Description
    If wasProtected Then ProtectAsBefore sheet
    Application.Calculation = calculation
    If Not isDone Then Err.Raise 1000, "xl-soil", failure
    RetypeFormulas = unbound.Count
End Function

Private Function UnboundCells(ByVal sheet As Object) As Collection
    Dim found As Collection
    Dim used As Object
    Dim formulas As Variant
    Dim wanted As String
    Dim r As Long, c As Long
    Set found = New Collection
    wanted = "!SOIL_"
    ' Bare names too, on an unbound form and on a user's own unprotected sheet in a workbook without macros.
    If IsUnboundForm(sheet) Or Not (sheet.Parent.HasVBProject Or sheet.ProtectContents) Then wanted = "SOIL_"
    Set used = sheet.UsedRange
    formulas = used.Resize(used.Rows.Count + 1).Formula  ' one more row, so that even one cell gives an array
    For r = 1 To UBound(formulas, 1)
        For c = 1 To UBound(formulas, 2)
            If InStr(1, formulas(r, c), wanted, vbTextCompare) > 0 Then
                If used.Cells(r, c).HasFormula And Not used.Cells(r, c).HasArray Then found.Add used.Cells(r, c)
            End If
        Next c
    Next r
    Set UnboundCells = found
End Function

Private Sub ProtectAsBefore(ByVal sheet As Object)
    With sheet.Protection
        sheet.Protect DrawingObjects:=False, AllowFormattingCells:=.AllowFormattingCells, _
            AllowFormattingColumns:=.AllowFormattingColumns, AllowFormattingRows:=.AllowFormattingRows, _
            AllowInsertingRows:=.AllowInsertingRows, AllowDeletingRows:=.AllowDeletingRows, _
            AllowSorting:=.AllowSorting, AllowFiltering:=.AllowFiltering
    End With
End Sub
