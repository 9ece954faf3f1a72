import { declareFactoryPlugin, declareValuePlugin, PluginKind } from "@stryker-mutator/api/plugin";

// Only the processes that run tests load Vitest.
function warmRunner() {
  let runner;
  return {
    capabilities: () => ({ reloadEnvironment: true }),
    async init() {
      const { WarmRunner } = await import("./warm-runner.mjs");
      runner = new WarmRunner();
    },
    dryRun: () => runner.dryRun(),
    mutantRun: (options) => runner.mutantRun(options),
  };
}
warmRunner.inject = [];

const isTraceText = ({ listKey, parent }) => listKey === "arguments" && parent.callee?.name === "debug";

export const strykerPlugins = [
  declareFactoryPlugin(PluginKind.TestRunner, "warm", warmRunner),
  declareValuePlugin(PluginKind.Ignore, "trace-text", {
    shouldIgnore: (path) => (isTraceText(path) ? "the text of a trace line" : undefined),
  }),
];
