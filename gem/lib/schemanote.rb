# frozen_string_literal: true

require_relative "schemanote/executable"
require_relative "schemanote/railtie" if defined?(Rails::Railtie)
