<ui>
  <menubar>
    <menu action="Tools">
      <placeholder name="Plugins">
        <menuitem action="Count" />
      </placeholder>
    </menu>
  </menubar>
  <toolbar>
    <placeholder name="Plugins">
      <toolitem action="Count" />
    </placeholder>
  </toolbar>
</ui>
