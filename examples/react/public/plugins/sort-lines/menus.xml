<menubar>
  <menu action="Tools">
    <placeholder name="Plugins">
      <menuitem action="Sort" />
    </placeholder>
  </menu>
</menubar>
