# frozen_string_literal: true

module Schemanote
  class Railtie < Rails::Railtie
    rake_tasks do |app|
      require_relative "after_migration"
      # The app's own blocks run after those of every gem, some of which add migration tasks.
      app.class.rake_tasks { AfterMigration.attach } if Rails.env.development?
    end
  end
end
