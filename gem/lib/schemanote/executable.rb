# frozen_string_literal: true

module Schemanote
  class Error < StandardError; end

  LIBEXEC = File.expand_path("../../libexec", __dir__)
  OLDEST_NODE = 20
  private_constant :LIBEXEC, :OLDEST_NODE

  class << self
    # The file that does the work, which hooks run directly: the standalone executable, or a script for Node.
    def executable
      standalone = File.join(LIBEXEC, Gem.win_platform? ? "schemanote.exe" : "schemanote")
      return standalone if File.file?(standalone)

      script = File.join(LIBEXEC, "cli.js")
      raise Error, "this gem is for another platform than #{Gem::Platform.local}" unless File.file?(script)

      require_node
      script
    end

    # The arguments of `exec`, `spawn` or `system`. SCHEMANOTE_GEM tells `install` to write the gem's kind of hook.
    def command(*arguments)
      file = executable
      # As a pair, a path with a space in it is not split into words.
      program = file.end_with?(".js") ? ["node", file] : [[file, file]]
      [{ "SCHEMANOTE_GEM" => file }, *program, *arguments]
    end

    private

    def require_node
      version = node_version
      return if version && version[/\d+/].to_i >= OLDEST_NODE

      raise Error, "this gem has no executable of its own, so it needs Node #{OLDEST_NODE} or newer, and the PATH has " \
                   "#{version || "none"}. Install Node, or the schemanote gem that is built for #{Gem::Platform.local}"
    end

    def node_version
      IO.popen(%w[node --version], &:read)[/v[\d.]+/]
    rescue SystemCallError
      nil
    end
  end
end
