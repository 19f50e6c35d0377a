export class PluginSteps {
  close() {}
}
