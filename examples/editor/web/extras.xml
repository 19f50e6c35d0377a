<ui>
  <menubar>
    <menu action="Edit">
      <separator />
      <menu action="Symbols" />
    </menu>
    <menu action="View">
      <placeholder name="Theme" x-label="Theme">
        <menuitem action="System" />
        <menuitem action="Light" />
        <menuitem action="Dark" />
      </placeholder>
      <separator />
      <menuitem action="Mirror" />
    </menu>
  </menubar>
  <popup name="tabs">
    <menuitem action="Two" />
    <menuitem action="Four" />
    <menuitem action="Eight" />
  </popup>
</ui>
