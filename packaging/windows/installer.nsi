; Installs for the current user, without administrator rights.
; build.sh defines VERSION, NUMBERS, STAGE and OUTPUT.
Target amd64-unicode
SetCompressor /SOLID lzma
RequestExecutionLevel user
ManifestDPIAware true

!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\vipterm"

Name "vipterm"
OutFile "${OUTPUT}"
BrandingText "vipterm ${VERSION}"
InstallDir "$LOCALAPPDATA\Programs\vipterm"
InstallDirRegKey HKCU "${UNINSTALL_KEY}" "InstallLocation"

!include MUI2.nsh
!define MUI_ICON "packaging/vipterm.ico"
!define MUI_UNICON "packaging/vipterm.ico"
!define MUI_FINISHPAGE_RUN "$INSTDIR\vipterm.exe"
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English
!insertmacro MUI_LANGUAGE French

VIProductVersion "${NUMBERS}"
VIAddVersionKey /LANG=0 ProductName "vipterm"
VIAddVersionKey /LANG=0 ProductVersion "${VERSION}"
VIAddVersionKey /LANG=0 FileVersion "${VERSION}"
VIAddVersionKey /LANG=0 FileDescription "vipterm installer"
VIAddVersionKey /LANG=0 LegalCopyright "Copyright (c) the vipterm authors. MIT licence."

Section
  SetOutPath "$INSTDIR"
  File /r "${STAGE}/*"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  CreateShortcut "$SMPROGRAMS\vipterm.lnk" "$INSTDIR\vipterm.exe"

  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayName "vipterm"
  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayIcon "$INSTDIR\vipterm.exe"
  WriteRegStr HKCU "${UNINSTALL_KEY}" Publisher "The vipterm authors"
  WriteRegStr HKCU "${UNINSTALL_KEY}" InstallLocation "$INSTDIR"
  WriteRegStr HKCU "${UNINSTALL_KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKCU "${UNINSTALL_KEY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoModify 1
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoRepair 1
SectionEnd

; Profiles, macros and prints are elsewhere, and stay.
Section Uninstall
  Delete "$SMPROGRAMS\vipterm.lnk"
  Delete "$INSTDIR\vipterm.exe"
  Delete "$INSTDIR\vipctl.exe"
  Delete "$INSTDIR\README.md"
  Delete "$INSTDIR\LICENSE"
  Delete "$INSTDIR\THIRD-PARTY.txt"
  Delete "$INSTDIR\uninstall.exe"
  RMDir /r "$INSTDIR\docs"
  RMDir "$INSTDIR"
  DeleteRegKey HKCU "${UNINSTALL_KEY}"
SectionEnd
