Attribute VB_Name = "SoilBridge"
' Passes a cell's call to Python and returns the result. Saved forms call XlSoilCall by name.
Option Explicit
Option Private Module

Public Function XlSoilCall(ByVal functionName As String, ByVal arguments As Variant) As Variant
    Dim values() As Variant
    Dim i As Long
    ReDim values(LBound(arguments) To UBound(arguments))
    For i = LBound(arguments) To UBound(arguments)
        values(i) = PlainValue(arguments(i))
    Next i
    On Error GoTo noPython
    XlSoilCall = CellValue(CallPython(UDF_MODULE, functionName, values))
    Exit Function
noPython:
    XlSoilCall = CVErr(xlErrName)
End Function

' Value2 gives dates as numbers and rounds no currency.
Private Function PlainValue(Optional ByRef argument As Variant) As Variant
    If IsObject(argument) Then
        If argument.Areas.Count > 1 Then
            PlainValue = CVErr(xlErrValue)
        Else
            PlainValue = argument.Value2
        End If
    ElseIf IsMissing(argument) Then
        PlainValue = Empty
    Else
        PlainValue = argument
    End If
End Function

' Python cannot return an Excel error, so it returns this mark and the error's number.
Private Function CellValue(ByVal answer As Variant) As Variant
    Const ERROR_MARK As String = "#xl-soil-error:"
    CellValue = answer
    If VarType(answer) = vbString Then
        If Left$(answer, Len(ERROR_MARK)) = ERROR_MARK Then
            CellValue = CVErr(CLng(Mid$(answer, Len(ERROR_MARK) + 1)))
        End If
    End If
End Function
