; The Windows installer, for Inno Setup 6.3 or later. NOT YET RUN ON WINDOWS.
;
;   py packaging\run.py bundle
;   iscc /DVersion=1.1.0 packaging\pulsedesk.iss

#ifndef Version
  #error Give the version that `pulsedesk --version` prints: iscc /DVersion=1.1.0
#endif

[Setup]
AppId=Pulsedesk
AppName=Pulsedesk
AppVersion={#Version}
SourceDir=..
OutputDir=dist
OutputBaseFilename=pulsedesk-{#Version}-setup
DefaultDirName={autopf}\Pulsedesk
DisableProgramGroupPage=yes
LicenseFile=LICENSE
SetupIconFile=dist\pulsedesk\pulsedesk.ico
UninstallDisplayIcon={app}\pulsedesk.ico
ArchitecturesAllowed=x64compatible
ArchitecturesInstallIn64BitMode=x64compatible
MinVersion=10.0.17763
PrivilegesRequired=lowest
PrivilegesRequiredOverridesAllowed=dialog
SolidCompression=yes
WizardStyle=modern

[Tasks]
Name: "desktopicon"; Description: "{cm:CreateDesktopIcon}"

[InstallDelete]
; An older version's libraries. The patients' data is elsewhere, and is never touched.
Type: filesandordirs; Name: "{app}\_internal"

[Files]
Source: "dist\pulsedesk\*"; DestDir: "{app}"; Flags: ignoreversion recursesubdirs

[Icons]
Name: "{autoprograms}\Pulsedesk"; Filename: "{app}\pulsedesk-window.exe"
Name: "{autoprograms}\Pulsedesk demo"; Filename: "{app}\pulsedesk-window.exe"; Parameters: "demo"
Name: "{autodesktop}\Pulsedesk"; Filename: "{app}\pulsedesk-window.exe"; Tasks: desktopicon

[Run]
Filename: "{app}\pulsedesk-window.exe"; Description: "{cm:LaunchProgram,Pulsedesk}"; Flags: nowait postinstall skipifsilent
