// Stands in for simple-git's logger, which would open standard error on every run and print to it under DEBUG=*.
function createLogger(namespace) {
  return Object.assign(() => {}, { namespace, enabled: false, extend: createLogger });
}

module.exports = Object.assign(createLogger, { formatters: {} });
