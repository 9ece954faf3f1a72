# Creates views, and writes what Active Record reports for their columns, with the dumps that Rails makes of them.
#
# job.json:    { requires, setup: [statement], views: { name => [statement] } }
# result.json: { dumps: { path => text }, columns: { name => [[name, type, default, nullable, comment]] }, refused: { name => why } }
require "json"
require "./config/application"

job = JSON.parse(File.read("job.json"))
job["requires"].each { |name| require name }
Rails.application.initialize!
tasks = ActiveRecord::Tasks::DatabaseTasks
config = ActiveRecord::Base.connection_db_config
tasks.create(config)
connection = ActiveRecord::Base.lease_connection
job["setup"].each { |statement| connection.execute(statement) }

def type_of(column)
  name = column.bigint? ? "bigint" : (column.type || column.sql_type).to_s
  size = name == "decimal" ? "(#{column.precision},#{column.scale})" : column.limit && "(#{column.limit})"
  "#{name}#{size}#{"[]" if column.try(:array)}#{" unsigned" if column.try(:unsigned?)}"
end

columns = {}
refused = {}
job["views"].each do |name, statements|
  statements.each { |statement| connection.execute(statement) }
  # MySQL takes some queries that it then prints in a way that it cannot read, and mysqldump stops at those.
  connection.execute("SHOW CREATE VIEW #{name}") if config.adapter == "trilogy"
  columns[name] = connection.columns(name).map do |column|
    [column.name, type_of(column), column.default&.to_s, column.null, column.comment.presence]
  end
rescue ActiveRecord::StatementInvalid => error
  refused[name] = error.message
  connection.execute("DROP VIEW IF EXISTS #{name}")
end

formats = { "db/structure.sql" => :sql }
formats["db/schema.rb"] = :ruby if defined?(Scenic)
dumps = formats.to_h do |path, format|
  ENV["SCHEMA"] = path
  tasks.dump_schema(config, format)
  [path, File.read(path)]
end
File.write("result.json", JSON.generate({ dumps:, columns:, refused: }))
