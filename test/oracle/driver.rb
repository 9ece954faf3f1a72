# Runs in the folder of an app. Migrates a database, writes both dumps, loads each into a database of its own, and runs
# each gem on all three. Rails boots once, and each gem gets a fork of it.
#
# job.json:    { rails, requires, databases: { origin => name }, bare: { path => text }, cases: { name => { gem, config, isThorough } } }
# result.json: { dumps: { path => text }, unloaded: [table], annotated: { case => { origin => { path => text } } } }
# An origin is "migrations", or the path of the dump that was loaded.
gem "json", "~> 2.9" # Rails up to 8.1.3 fails with json 3
require "fileutils"
require "json"

JOB = JSON.parse(File.read("job.json"))
%w[activerecord railties].each { |name| gem name, JOB["rails"] }
require "./config/application"
JOB["requires"].each { |name| require name }
Rails.application.initialize!
require "rake"

TASKS = ActiveRecord::Tasks::DatabaseTasks
SETTINGS = ActiveRecord::Base.connection_db_config.configuration_hash
ActiveRecord::Migration.verbose = false

def config_of(origin)
  settings = SETTINGS.merge(database: JOB["databases"].fetch(origin))
  ActiveRecord::DatabaseConfigurations::HashConfig.new("development", "primary", settings)
end

def create_database(origin)
  config_of(origin).tap do |config|
    TASKS.create(config)
    ActiveRecord::Base.establish_connection(config)
  end
end

def write_files(files)
  files.each do |path, text|
    FileUtils.mkdir_p(File.dirname(path))
    text ? File.write(path, text) : FileUtils.rm_f(path)
  end
end

def migrate_and_dump
  config = create_database("migrations")
  ActiveRecord::Base.connection_pool.migration_context.migrate
  { "db/schema.rb" => :ruby, "db/structure.sql" => :sql }.to_h do |path, format|
    ENV["SCHEMA"] = path
    TASKS.dump_schema(config, format)
    [path, File.read(path)]
  end
end

# Rails cannot load all that it dumps, such as a partition. Returns the tables for which a statement failed.
def load_schema_rb
  create_database("db/schema.rb")
  unloaded = []
  ActiveRecord::Migration.prepend(Module.new do
    define_method(:method_missing) do |name, *args, **options, &block|
      super(name, *args, **options, &block)
    rescue ActiveRecord::StatementInvalid, ArgumentError, NoMethodError, TypeError
      unloaded << args.first.to_s
    end
  end)
  load "db/schema.rb"
  unloaded
end

# Old versions of annotate call what Ruby 3.2 removed.
def File.exists?(path) = exist?(path)
Fixnum = Bignum = Integer

# Later versions of annotaterb would end their run at the first model on which they fail.
module CarryOn
  def build_instructions_for_file(path)
    super
  rescue StandardError => error
    warn "#{path}: #{error.message}"
    []
  end
end

def run_gem(name, version)
  # By hand, because old versions declare bounds on Rails that they do not need.
  home = Gem::Specification.find_all_by_name(name, version).first.gem_dir
  $LOAD_PATH.unshift(File.join(home, "lib"))
  if name == "annotate"
    ARGV.replace(version.start_with?("2.") ? [] : ["--models"])
    load File.join(home, "bin/annotate")
  else
    require "annotate_rb"
    annotators = AnnotateRb::ModelAnnotator
    annotators::ProjectAnnotator.prepend(CarryOn) if annotators.const_defined?(:ProjectAnnotator)
    AnnotateRb::Runner.run(["models"])
  end
end

# The files that the gem changed. Only the models in `paths` are put before it.
def annotate(origin, gem, paths)
  write_files(JOB["bare"].to_h { |path, text| [path, paths.include?(path) ? text : nil] })
  ActiveRecord::Base.connection_handler.clear_all_connections!
  Process.wait(fork do
    [$stdout, $stderr].each { |stream| stream.reopen("gems.log", "a") }
    ActiveRecord::Base.establish_connection(config_of(origin))
    run_gem(gem["name"], gem["version"])
    $stdout.flush
    exit!(0)
  end)
  abort "#{gem.values.join(" ")} failed:\n#{File.readlines("gems.log").grep_v(/^\tfrom/).last(9).join}" unless $?.success?
  paths.to_h { |path| [path, File.read(path)] }.reject { |path, text| text == JOB["bare"][path] }
end

dumps = migrate_and_dump
TASKS.structure_load(create_database("db/structure.sql"), "db/structure.sql")
unloaded = load_schema_rb
# The gems load the Rakefile on every run, and Rails' own tasks need loading only once.
Rails.application.load_tasks
File.write("Rakefile", "Dir['lib/tasks/*.rake'].each { |path| load path }\n")
# A thorough case prints every fact. An oddity or a view whose block it finds the same after a load is not tried there again.
to_try = JOB["databases"].transform_values { JOB["bare"].keys }
annotated = JOB["cases"].transform_values do |one|
  write_files(one["config"])
  files = to_try.to_h { |origin, paths| [origin, annotate(origin, one["gem"], paths)] }
  dumps.each_key do |origin|
    is_same = ->(path) { files[origin][path] && files[origin][path] == files["migrations"][path] }
    to_try[origin] = to_try[origin].reject { |path| !path.include?("/item") && !path.include?("/application") && is_same[path] } if one["isThorough"]
  end
  files
end
File.write("result.json", JSON.generate({ dumps:, unloaded:, annotated: }))
