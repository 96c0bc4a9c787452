<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.vipterm.vipterm</id>
  <name>vipterm</name>
  <summary>Terminal and printer emulator for Bull mainframes</summary>
  <summary xml:lang="fr">Émulateur de terminal et d’imprimante pour grands systèmes Bull</summary>
  <developer_name>The vipterm authors</developer_name>
  <metadata_license>MIT</metadata_license>
  <project_license>MIT</project_license>
  <description>
    <p>
      Fill in the forms of a Bull GCOS host and print its documents. vipterm emulates the 7800 and P200
      families of block-mode terminals over TNVIP, and also IBM 5250, line-mode Telnet and NETCRT.
    </p>
    <ul>
      <li>Saved profiles, tabs and TLS</li>
      <li>Host prints and screen copies to PDF or to a printer</li>
      <li>Macros, screen history, and paste that respects fields</li>
      <li>A built-in demo host</li>
    </ul>
  </description>
  <launchable type="desktop-id">vipterm.desktop</launchable>
  <provides>
    <binary>vipterm</binary>
    <binary>vipctl</binary>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
