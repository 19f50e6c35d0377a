<ui>
  <menubar>
    <menu action="Edit">
      <placeholder name="Plugins">
        <menu action="Case">
          <menuitem action="Upper" />
          <menuitem action="Lower" />
          <menuitem action="Title" />
        </menu>
      </placeholder>
    </menu>
  </menubar>
  <popup name="context">
    <placeholder name="Plugins">
      <menu action="Case">
        <menuitem action="Upper" />
        <menuitem action="Lower" />
        <menuitem action="Title" />
      </menu>
    </placeholder>
  </popup>
</ui>
