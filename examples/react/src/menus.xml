<ui>
  <menubar>
    <menu action="File">
      <menuitem action="New" />
      <menu action="GoTo" x-search="true" />
      <separator />
      <menuitem action="Save" />
      <menuitem action="Revert" />
    </menu>
    <menu action="View">
      <menuitem action="Wrap" />
      <menuitem action="TextSize" />
      <placeholder name="Theme" x-section="true" x-label="Theme">
        <menuitem action="System" />
        <menuitem action="Light" />
        <menuitem action="Dark" />
      </placeholder>
    </menu>
    <menu action="Tools">
      <menuitem action="Commands" />
      <separator />
      <placeholder name="Plugins" />
    </menu>
    <menu action="Help">
      <menuitem action="About" />
    </menu>
  </menubar>
  <toolbar>
    <separator expand="true" />
    <toolitem action="New" />
    <toolitem action="Save" />
    <separator />
    <toolitem action="Wrap" />
    <toolitem action="Commands" />
  </toolbar>
  <popup name="note">
    <menuitem action="OpenLeft" />
    <menuitem action="OpenRight" />
    <separator />
    <menuitem action="Rename" />
    <menu action="MoveTo" x-search="true" />
    <separator />
    <menuitem action="Delete" />
  </popup>
</ui>
