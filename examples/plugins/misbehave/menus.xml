<menubar>
  <menu action="Tools">
    <placeholder name="Plugins">
      <menu action="Misbehave">
        <menuitem action="Throw" />
        <menuitem action="Snoop" />
        <menuitem action="Hijack" />
        <separator />
        <menuitem action="Crash" />
        <menuitem action="Spin" />
        <menuitem action="Flood" />
        <menuitem action="Hoard" />
      </menu>
    </placeholder>
  </menu>
</menubar>
