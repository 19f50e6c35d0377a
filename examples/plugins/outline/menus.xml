<menubar>
  <menu action="Tools">
    <placeholder name="Plugins">
      <menuitem action="Outline" />
    </placeholder>
  </menu>
</menubar>
