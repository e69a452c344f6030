; xl-soil-setup.exe, for one user and without an administrator. build.py gives the ${…} values.
Target ${TARGET}
SetCompressor ${COMPRESSOR}
Name "xl-soil ${VERSION}"
OutFile "${OUT}"
InstallDir "$LOCALAPPDATA\Programs\xl-soil"
RequestExecutionLevel user
ManifestDPIAware true
BrandingText "xl-soil ${VERSION}"

!define PYTHON "$INSTDIR\xl-soil-python" ; the only folder there that is ever deleted whole
!define MENU "$SMPROGRAMS\xl-soil"
!define REGISTERED "Software\Microsoft\Windows\CurrentVersion\Uninstall\xl-soil"
!define APP_PATHS "SOFTWARE\Microsoft\Windows\CurrentVersion\App Paths"
; Exit statuses. NSIS itself gives 1 and 2 for a cancelled or failed run.
!define STILL_OPEN 3
!define ADD_IN_FAILED 4
InstallDirRegKey HKCU "${REGISTERED}" InstallLocation

!include MUI2.nsh
!include LogicLib.nsh
!include WinVer.nsh
!include x64.nsh

Var Outcome ; what the last page says

!define MUI_WELCOMEPAGE_TITLE "Cài đặt xl-soil ${VERSION}"
!define MUI_WELCOMEPAGE_TEXT "Biểu mẫu và hàm SOIL_… cho phòng thí nghiệm đất, dùng trong Excel và LibreOffice Calc.$\n$\nxl-soil được cài cho riêng bạn, không cần quyền quản trị hay Internet. Bản cũ, nếu có, sẽ được thay; các bảng tính và thông tin phòng thí nghiệm giữ nguyên.$\n$\nHãy đóng Excel và LibreOffice, rồi bấm Cài đặt."
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!define MUI_FINISHPAGE_TITLE "Đã chép xl-soil vào máy"
!define MUI_FINISHPAGE_TEXT "$Outcome"
!define MUI_FINISHPAGE_TEXT_LARGE
!define MUI_FINISHPAGE_SHOWREADME "${PYTHON}\huong-dan.html"
!define MUI_FINISHPAGE_SHOWREADME_TEXT "Mở hướng dẫn"
!insertmacro MUI_PAGE_FINISH
!define MUI_UNCONFIRMPAGE_TEXT_TOP "xl-soil sẽ được gỡ khỏi Excel, Calc và máy này. Các bảng tính và thông tin phòng thí nghiệm của bạn giữ nguyên."
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE Vietnamese

VIProductVersion "${VERSION}.0"
VIAddVersionKey ProductName "xl-soil"
VIAddVersionKey FileDescription "Cài đặt xl-soil"
VIAddVersionKey FileVersion "${VERSION}"
VIAddVersionKey LegalCopyright "MIT"

; A silent run has no window, so its messages go to a file.
!macro Log text
    DetailPrint "${text}"
    FileOpen $9 "$TEMP\xl-soil-setup.log" a
    FileSeek $9 0 END
    FileWriteUTF16LE /BOM $9 "${text}$\r$\n"
    FileClose $9
!macroend

; Continues only when no program is using the add-ins or our Python. It never closes a program.
!macro WaitUntilClosed
    look:
    StrCpy $1 ""
    ${If} ${FileExists} "${PYTHON}\python311.dll"
        ClearErrors
        FileOpen $0 "${PYTHON}\python311.dll" a
        ${If} ${Errors}
            StrCpy $1 "xl-soil đang chạy. Hãy đóng cửa sổ của nó, hoặc chờ nó tính xong."
        ${EndIf}
        FileClose $0
    ${EndIf}
    FindWindow $0 SALFRAME
    ${If} $0 <> 0
        StrCpy $1 "LibreOffice đang mở. Hãy lưu các tệp rồi đóng LibreOffice."
    ${EndIf}
    FindWindow $0 XLMAIN
    ${If} $0 <> 0
        StrCpy $1 "Excel đang mở. Hãy lưu các tệp rồi đóng Excel. Nếu không thấy cửa sổ nào, hãy kết thúc EXCEL.EXE trong Task Manager."
    ${EndIf}
    ${If} $1 != ""
        MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$1" /SD IDCANCEL IDRETRY look
        !insertmacro Log "$1"
        SetErrorLevel ${STILL_OPEN}
        Quit
    ${EndIf}
!macroend

; Runs an xl-soil command. $0 is then its exit status, and $1 what it printed.
!macro XlSoil arguments
    nsExec::Exec '"$SYSDIR\cmd.exe" /d /s /c ""${PYTHON}\python.exe" -m xl_soil ${arguments} >"$PLUGINSDIR\said" 2>&1"'
    Pop $0
    ; NSIS cannot read UTF-8 by itself.
    System::Call '*(&i1 0, &m1023 "") p .r8'
    FileOpen $9 "$PLUGINSDIR\said" r
    System::Call 'kernel32::ReadFile(p r9, p r8, i 900, *i 0, p 0)'
    FileClose $9
    System::Call 'kernel32::MultiByteToWideChar(i 65001, i 0, p r8, i -1, w .r1, i 1000)'
    System::Free $8
!macroend

; $0 is then the program's path, or empty.
!macro Find program
    SetRegView 64
    ReadRegStr $0 HKLM "${APP_PATHS}\${program}" ""
    ${If} $0 == ""
        ReadRegStr $0 HKCU "${APP_PATHS}\${program}" ""
    ${EndIf}
!macroend

!macro AddTo host arguments where
    DetailPrint "Đang cài vào ${host}…"
    !insertmacro XlSoil "${arguments}"
    ${If} $0 == 0
        StrCpy $Outcome "$Outcome• Đã cài vào ${host}: hãy mở ${host} và tìm ${where} xl-soil.$\n"
    ${Else}
        StrCpy $Outcome "$Outcome• CHƯA cài được vào ${host}. Hãy sửa lỗi rồi chạy lại bộ cài.$\n"
        !insertmacro Log "${host}: $1"
        MessageBox MB_OK|MB_ICONSTOP "Chưa cài được vào ${host}.$\n$\n$1" /SD IDOK
        SetErrorLevel ${ADD_IN_FAILED}
    ${EndIf}
!macroend

!macro RemoveFrom host arguments
    !insertmacro XlSoil "${arguments}"
    ${If} $0 != 0
        !insertmacro Log "${host}: $1"
        SetErrorLevel ${ADD_IN_FAILED}
        MessageBox MB_YESNO|MB_ICONSTOP "Chưa gỡ được khỏi ${host}.$\n$\n$1$\n$\nVẫn gỡ phần còn lại?" /SD IDNO IDYES +2
        Quit
    ${EndIf}
!macroend

!macro FormShortcut name form
    CreateShortcut "${MENU}\Biểu mẫu mới\${name}.lnk" "${PYTHON}\pythonw.exe" '"${PYTHON}\open_form.py" ${form}' "$SYSDIR\shell32.dll" 1
!macroend

Function .onInit
    Delete "$TEMP\xl-soil-setup.log"
    ${IfNot} ${RunningX64}
    ${OrIfNot} ${AtLeastWin8.1}
        MessageBox MB_OK|MB_ICONSTOP "xl-soil cần Windows 64 bit, từ bản 8.1 trở lên." /SD IDOK
        Abort
    ${EndIf}
FunctionEnd

Section "Python"
    InitPluginsDir
    !insertmacro WaitUntilClosed
    ; The old one goes only when the new one is whole, so a full disk leaves a working install.
    RMDir /r "${PYTHON}.new"
    ClearErrors
    SetOutPath "${PYTHON}.new"
    DetailPrint "Đang chép các tệp…"
    SetDetailsPrint none
    File /r "${STAGE}\python\*"
    SetOutPath "$INSTDIR"
    ${IfNot} ${Errors}
        RMDir /r "${PYTHON}"
        ClearErrors
        Rename "${PYTHON}.new" "${PYTHON}"
    ${EndIf}
    ${If} ${Errors}
        Call RemoveUnfinished
        SetDetailsPrint both
        !insertmacro Log "Không ghi được vào $INSTDIR. Hãy xem ổ đĩa còn trống không, rồi chạy lại."
        Abort
    ${EndIf}
    SetDetailsPrint both
    FileOpen $0 "$INSTDIR\xl-soil.cmd" w
    FileWrite $0 '@"%~dp0xl-soil-python\python.exe" -m xl_soil %*$\r$\n'
    FileClose $0
SectionEnd

Function RemoveUnfinished
    SetOutPath "$TEMP"
    RMDir /r "${PYTHON}.new"
FunctionEnd

Function .onInstFailed
    Call RemoveUnfinished
FunctionEnd

Section "Start menu and Apps"
    WriteUninstaller "$INSTDIR\uninstall.exe"
    WriteRegStr HKCU "${REGISTERED}" DisplayName "xl-soil"
    WriteRegStr HKCU "${REGISTERED}" DisplayVersion "${VERSION}"
    WriteRegStr HKCU "${REGISTERED}" InstallLocation "$INSTDIR"
    WriteRegStr HKCU "${REGISTERED}" UninstallString '"$INSTDIR\uninstall.exe"'
    WriteRegStr HKCU "${REGISTERED}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
    WriteRegDWORD HKCU "${REGISTERED}" NoModify 1
    WriteRegDWORD HKCU "${REGISTERED}" NoRepair 1

    RMDir /r "${MENU}"
    CreateDirectory "${MENU}\Biểu mẫu mới"
    SetOutPath "$DOCUMENTS" ; where the shortcuts start
    !include "${STAGE}\forms.nsh"
    CreateShortcut "${MENU}\Kiểm tra cài đặt.lnk" "${PYTHON}\python.exe" "-m xl_soil doctor --pause"
    CreateShortcut "${MENU}\Hướng dẫn.lnk" "${PYTHON}\huong-dan.html"
    CreateShortcut "${MENU}\Dòng lệnh xl-soil.lnk" "$SYSDIR\cmd.exe" '/k set "PATH=$INSTDIR;%PATH%"'
SectionEnd

Section "Add-ins"
    !insertmacro Find excel.exe
    ${If} $0 != ""
        !insertmacro AddTo Excel "install" "thẻ"
    ${EndIf}
    !insertmacro Find soffice.exe
    ${If} $0 != ""
    ${OrIf} ${FileExists} "$PROGRAMFILES64\LibreOffice\program\soffice.exe"
        !insertmacro AddTo Calc "install --calc" "trình đơn"
    ${EndIf}
    ${If} $Outcome == ""
        StrCpy $Outcome "Máy này không có Excel hay LibreOffice Calc, nên các biểu mẫu chưa tính được. Hãy cài một trong hai, rồi chạy lại bộ cài này.$\n"
        !insertmacro Log "$Outcome"
    ${EndIf}
    StrCpy $Outcome "$Outcome$\nBiểu mẫu mới, Hướng dẫn và Kiểm tra cài đặt nằm trong Start > xl-soil."
SectionEnd

Section Uninstall
    InitPluginsDir
    !insertmacro WaitUntilClosed
    ${If} ${FileExists} "${PYTHON}\python.exe"
        !insertmacro RemoveFrom Excel "uninstall"
        !insertmacro RemoveFrom Calc "uninstall --calc"
    ${EndIf}
    SetOutPath "$TEMP"
    RMDir /r "${PYTHON}"
    RMDir /r "${PYTHON}.new"
    RMDir /r "${MENU}"
    RMDir /r "$LOCALAPPDATA\xl-soil\receipts" ; see xl_soil/files/receipts.py
    RMDir "$LOCALAPPDATA\xl-soil"
    Delete "$INSTDIR\xl-soil.cmd"
    Delete "$INSTDIR\uninstall.exe"
    RMDir "$INSTDIR" ; it stays if the user keeps anything there
    Delete "$TEMP\xl-soil-setup.log"
    DeleteRegKey HKCU "${REGISTERED}"
SectionEnd
