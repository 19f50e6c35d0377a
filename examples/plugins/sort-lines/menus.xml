<menubar>
  <menu action="Edit">
    <placeholder name="Plugins">
      <menuitem action="Sort" />
    </placeholder>
  </menu>
</menubar>
