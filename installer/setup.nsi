; xl-soil-setup.exe, for one user and without an administrator. build.py gives the ${…} values.
Target ${TARGET}
SetCompressor ${COMPRESSOR}
Name "xl-soil ${VERSION}"
OutFile "${OUT}"
InstallDir "$LOCALAPPDATA\Programs\xl-soil"
RequestExecutionLevel user
ManifestDPIAware true
BrandingText "xl-soil ${VERSION}"

!define PYTHON "$INSTDIR\xl-soil-python" ; only this folder, NEW and OLD are ever deleted whole
!define NEW "${PYTHON}.new"
!define OLD "${PYTHON}.old"
!define TRIES 15
!define HELD_TEXT "Một chương trình khác (thường là phần mềm diệt virus đang quét) đang giữ thư mục của xl-soil."
!define UNCHANGED "Bản cũ, nếu có, vẫn dùng được."
!define MENU "$SMPROGRAMS\xl-soil"
!define REGISTERED "Software\Microsoft\Windows\CurrentVersion\Uninstall\xl-soil"
!define APP_PATHS "SOFTWARE\Microsoft\Windows\CurrentVersion\App Paths"
; Exit statuses. NSIS itself gives 1 and 2 for a cancelled or failed run.
!define NOT_WRITTEN 2
!define STILL_OPEN 3
!define ADD_IN_FAILED 4
!define FOLDER_HELD 5
!define DOES_NOT_RUN 6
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
VIAddVersionKey LegalCopyright "xl-soil: MIT. Các thành phần khác có giấy phép riêng: xem Start > xl-soil > Giấy phép."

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

; Ends the run with the old Python, if there was one, in its place.
!macro Fail status text
    SetDetailsPrint both
    !insertmacro Log "${text}"
    MessageBox MB_OK|MB_ICONSTOP "${text}" /SD IDOK
    SetErrorLevel ${status}
    Abort
!macroend

; The new Python is unpacked beside the old one, which is deleted only after the new one has run.
Section "Python"
    InitPluginsDir
    !insertmacro WaitUntilClosed
    ${IfNot} ${FileExists} "${PYTHON}\*.*"
        Call RestoreOld ; an earlier upgrade may have been cut off between its two renames
    ${EndIf}
    RMDir /r "${NEW}"
    ClearErrors
    SetOutPath "${NEW}"
    DetailPrint "Đang chép các tệp…"
    SetDetailsPrint none
    File /r "${STAGE}\python\*"
    SetOutPath "$INSTDIR"
    ${If} ${Errors}
        !insertmacro Fail ${NOT_WRITTEN} "Không ghi được vào $INSTDIR: ổ đĩa đầy, không có quyền ghi, hoặc phần mềm diệt virus chặn. ${UNCHANGED}"
    ${EndIf}

    swap:
    ${For} $R0 1 ${TRIES}
        Call SwapInNew
        ${IfNot} ${Errors}
            Goto swapped
        ${EndIf}
        Sleep 1000
    ${Next}
    MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "${HELD_TEXT} Hãy chờ một lát rồi bấm Thử lại (Retry)." /SD IDCANCEL IDRETRY swap
    !insertmacro Fail ${FOLDER_HELD} "${HELD_TEXT} Hãy chờ vài phút rồi chạy lại bộ cài. ${UNCHANGED}"

    swapped:
    !insertmacro XlSoil "--version"
    ${If} $0 != 0
        RMDir /r "${PYTHON}"
        Call RestoreOld
        !insertmacro Fail ${DOES_NOT_RUN} "Bản mới không chạy được trên máy này; có thể phần mềm diệt virus đã chặn hoặc xoá tệp của nó. ${UNCHANGED}$\n$\n$1"
    ${EndIf}
    RMDir /r "${OLD}"
    SetDetailsPrint both
    FileOpen $0 "$INSTDIR\xl-soil.cmd" w
    FileWrite $0 '@"%~dp0xl-soil-python\python.exe" -m xl_soil %*$\r$\n'
    FileClose $0
SectionEnd

; Renames the Python to OLD, and NEW to the Python. On failure it undoes that and sets the error flag.
Function SwapInNew
    ClearErrors
    ${If} ${FileExists} "${PYTHON}\*.*"
        RMDir /r "${OLD}"
        ClearErrors
        Rename "${PYTHON}" "${OLD}"
        ${If} ${Errors}
            SetErrors
            Return
        ${EndIf}
    ${EndIf}
    Rename "${NEW}" "${PYTHON}"
    ${If} ${Errors}
        Call RestoreOld
        SetErrors
    ${EndIf}
FunctionEnd

; Puts the old Python back. A folder that another program holds cannot be renamed, but can be copied.
Function RestoreOld
    ${If} ${FileExists} "${OLD}\*.*"
        ${For} $R1 1 ${TRIES}
            ClearErrors
            Rename "${OLD}" "${PYTHON}"
            ${IfNot} ${Errors}
                Return
            ${EndIf}
            Sleep 250
        ${Next}
        CreateDirectory "${PYTHON}"
        CopyFiles /SILENT "${OLD}\*.*" "${PYTHON}"
    ${EndIf}
FunctionEnd

Function .onInstFailed
    SetOutPath "$TEMP"
    RMDir /r "${NEW}"
    RMDir "$INSTDIR" ; only if it is empty, as after a first install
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
    CreateShortcut "${MENU}\Lập biên bản kiểm tra.lnk" "${PYTHON}\python.exe" '-m xl_soil verify "Biên bản xl-soil" --pause'
    CreateShortcut "${MENU}\Giấy phép.lnk" "${PYTHON}\giay-phep.txt"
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
    StrCpy $Outcome "$Outcome$\nHướng dẫn, Biểu mẫu mới và các mục kiểm tra nằm trong Start > xl-soil."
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
    RMDir /r "${NEW}"
    RMDir /r "${OLD}"
    RMDir /r "${MENU}"
    RMDir /r "$LOCALAPPDATA\xl-soil\receipts" ; see xl_soil/files/receipts.py
    RMDir "$LOCALAPPDATA\xl-soil"
    Delete "$INSTDIR\xl-soil.cmd"
    Delete "$INSTDIR\uninstall.exe"
    RMDir "$INSTDIR" ; it stays if the user keeps anything there
    Delete "$TEMP\xl-soil-setup.log"
    DeleteRegKey HKCU "${REGISTERED}"
SectionEnd
