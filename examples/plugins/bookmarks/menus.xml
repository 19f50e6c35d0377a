<ui>
  <menubar>
    <menu action="Tools">
      <placeholder name="Plugins">
        <menu action="Bookmarks">
          <menuitem action="Add" />
          <menuitem action="Remove" />
          <menuitem action="Clear" />
          <separator />
        </menu>
      </placeholder>
    </menu>
  </menubar>
  <popup name="context">
    <placeholder name="Plugins">
      <menuitem action="Add" />
    </placeholder>
  </popup>
</ui>
