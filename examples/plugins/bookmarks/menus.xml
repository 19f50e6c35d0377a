<ui>
  <menubar>
    <menu action="Tools">
      <placeholder name="Plugins">
        <menu action="Bookmarks">
          <separator />
          <menuitem action="Add" />
          <menuitem action="List" />
        </menu>
      </placeholder>
    </menu>
  </menubar>
  <popup name="context">
    <placeholder name="Plugins">
      <menuitem action="Add" />
    </placeholder>
  </popup>
  <popup name="row">
    <menuitem action="Go" />
    <menuitem action="Remove" />
  </popup>
</ui>
