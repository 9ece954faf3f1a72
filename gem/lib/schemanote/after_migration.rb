# frozen_string_literal: true

module Schemanote
  # Runs `schemanote generate` once a migration task has ended, and so has dumped the schema.
  module AfterMigration
    # With their forms: db:migrate:redo, db:rollback:animals, db:migrate:with_data.
    TASKS = /\Adb:(?:migrate(?!:status\b)|rollback|forward)(?::|\z)/.freeze

    # Added to each of those tasks.
    module Task
      def execute(*)
        AfterMigration.around { super }
      end
    end

    class << self
      def attach
        Rake::Task.tasks.each { |task| task.extend(Task) if TASKS.match?(task.name) }
      end

      # db:migrate:redo is a rollback and a migration, and only its end counts.
      def around
        return yield if @is_migrating

        begin
          @is_migrating = true
          yield.tap { generate }
        ensure
          @is_migrating = false
        end
      end

      private

      def generate
        return unless ENV["SCHEMANOTE_SKIP_ON_DB_TASKS"].to_s.empty? && dumps_schema? && !annotaterb? && !annotate?

        $stdout.flush
        return if system(*Schemanote.command("generate", "."), chdir: Rails.root.to_s, in: File::NULL)

        report_failure("`schemanote generate` failed")
      rescue StandardError => e
        report_failure(e.message)
      end

      def report_failure(cause)
        $stderr.puts "schemanote: the migration is done, but its annotations may not be: #{cause}"
      end

      def dumps_schema?
        owner = ActiveRecord.respond_to?(:dump_schema_after_migration) ? ActiveRecord : ActiveRecord::Base
        owner.dump_schema_after_migration
      end

      # Either gem may be in the bundle with no hook on migrations, or with its hook turned off.

      def annotaterb?
        hooked_by?("annotate_rb/tasks/")
      end

      def annotate?
        return false unless hooked_by?("annotate_models_migrate.rake")

        Rake::Task["set_annotation_options"].invoke if Rake::Task.task_defined?("set_annotation_options")
        Annotate::Helpers.include_models? && !Annotate::Helpers.skip_on_migration?
      end

      def hooked_by?(file)
        Rake::Task["db:migrate"].actions.any? { |action| action.source_location&.first&.include?(file) }
      end
    end
  end
end
