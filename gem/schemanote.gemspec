# frozen_string_literal: true

# scripts/pack-gem.mjs builds from a copy of this folder, to which it has added libexec/ and the licences.
Gem::Specification.new do |spec|
  spec.name = "schemanote"
  spec.version = ENV.fetch("SCHEMANOTE_VERSION") { abort "Build this gem with: npm run pack:gem" }
  spec.platform = ENV.fetch("SCHEMANOTE_PLATFORM")
  spec.summary = "Keeps the Schema Information comments of a Rails app true, from git alone"
  spec.authors = ["The schemanote contributors"]
  spec.license = "MIT"
  spec.required_ruby_version = ">= 2.7"

  spec.files = Dir["{exe,lib,libexec}/**/*", "LICENSE", "LICENSES.txt", "README.md"].select { |path| File.file?(path) }
  spec.bindir = "exe"
  spec.executables = ["schemanote"]
end
