<ui>
  <menubar>
    <menu action="File">
      <menuitem action="New" />
      <menuitem action="Open" />
      <menuitem action="Save" />
      <separator />
      <menuitem action="Quit" />
    </menu>
    <menu action="Edit">
      <menuitem action="Undo" />
      <separator />
      <menuitem action="Cut" />
      <menuitem action="Copy" />
      <menuitem action="Paste" />
      <menuitem action="SelectAll" />
      <separator />
      <placeholder name="Plugins" />
    </menu>
    <menu action="View">
      <menuitem action="Palette" />
      <separator />
      <menuitem action="Wrap" />
      <menu action="TabWidth">
        <menuitem action="Two" />
        <menuitem action="Four" />
        <menuitem action="Eight" />
      </menu>
      <separator />
      <menuitem action="KeyboardShortcuts" />
      <menuitem action="CustomizeMenus" />
    </menu>
    <menu action="Tools">
      <placeholder name="Plugins" />
    </menu>
    <menu action="Plugins">
      <placeholder name="Switches" x-label="Built In" />
      <separator />
      <menuitem action="Install" />
      <menuitem action="ManagePlugins" />
      <menuitem action="PluginSettings" />
    </menu>
  </menubar>
  <toolbar>
    <toolitem action="New" />
    <toolitem action="Open" />
    <toolitem action="Save" />
    <separator />
    <toolitem action="Undo" />
    <toolitem action="Wrap">
      <menu action="TabWidth">
        <menuitem action="Two" />
        <menuitem action="Four" />
        <menuitem action="Eight" />
      </menu>
    </toolitem>
    <separator />
    <placeholder name="Plugins" />
    <separator expand="true" />
    <toolitem action="Palette" />
  </toolbar>
  <toolbar name="statusbar">
    <placeholder name="Plugins" />
  </toolbar>
  <popup name="context" accelerators="true">
    <menuitem action="Cut" />
    <menuitem action="Copy" />
    <menuitem action="Paste" />
    <separator />
    <placeholder name="Plugins" />
  </popup>
</ui>
