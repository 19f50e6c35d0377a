<menubar>
  <menu action="Tools">
    <placeholder name="Plugins">
      <menuitem action="Trim" />
    </placeholder>
  </menu>
</menubar>
