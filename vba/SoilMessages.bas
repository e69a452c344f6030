Attribute VB_Name = "SoilMessages"
' Generated from the catalogue by `python -m xl_soil.generate`. Do not edit.
Option Explicit
Option Private Module

Public Function SayNoPython() As String
    SayNoPython = Uni("Kh\00f4ng g\1ecdi \0111\01b0\1ee3c Python. H\00e3y b\1ea5m \201cKh\1edfi \0111\1ed9ng l\1ea1i\201d tr\00ean th\1ebb xl-soil. N\1ebfu v\1eabn l\1ed7i, h\00e3y m\1edf Start > xl-soil > Ki\1ec3m tra c\00e0i \0111\1eb7t, ho\1eb7c ch\1ea1y: xl-soil doctor") & vbLf & Uni("Python cannot be reached. Run: xl-soil doctor")
End Function

Public Function SayNoWorkbook() As String
    SayNoWorkbook = Uni("H\00e3y m\1edf m\1ed9t b\1ea3ng t\00ednh tr\01b0\1edbc.") & vbLf & Uni("Open a workbook first.")
End Function

Public Function SayProtectedView() As String
    SayProtectedView = Uni("T\1ec7p \0111ang \1edf ch\1ebf \0111\1ed9 Protected View. H\00e3y b\1ea5m Enable Editing tr\00ean thanh m\00e0u v\00e0ng, r\1ed3i l\00e0m l\1ea1i.") & vbLf & Uni("The file is in Protected View. Click Enable Editing on the yellow bar, then try again.")
End Function

Public Function SayNoViewer() As String
    SayNoViewer = Uni("M\00e1y n\00e0y kh\00f4ng c\00f3 ch\01b0\01a1ng tr\00ecnh \0111\1ec3 m\1edf t\1ec7p") & vbLf & Uni("No program on this PC opens")
End Function

Public Function SayOutdated() As String
    SayOutdated = Uni("Add-in c\0169 h\01a1n xl-soil: h\00e3y c\00e0i l\1ea1i.") & vbLf & Uni("The add-in is out of date: install it again.")
End Function

Public Function SayRestarted() As String
    SayRestarted = Uni("\0110\00e3 kh\1edfi \0111\1ed9ng l\1ea1i v\00e0 t\00ednh l\1ea1i.") & vbLf & Uni("Restarted and recalculated.")
End Function

Public Function SayLinksRepaired() As String
    SayLinksRepaired = Uni("S\1ed1 li\00ean k\1ebft v\00e0 c\00f4ng th\1ee9c \0111\00e3 s\1eeda") & vbLf & Uni("Links and formulas repaired:")
End Function

Public Function SayFailed() As String
    SayFailed = Uni("Kh\00f4ng th\1ef1c hi\1ec7n \0111\01b0\1ee3c (trang t\00ednh c\00f3 \0111ang b\1ecb kho\00e1?)") & vbLf & Uni("This failed (is a sheet protected?):")
End Function
