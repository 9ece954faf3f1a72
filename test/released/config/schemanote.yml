adapter: mysql2
schema_path: dump/main.rb
gem: annotaterb
gem_version: 4.22.0
rails_version: "7.2"
tables:
  Post: articles
exclude:
  - app/models/generated

position: after
position_in_class: :top
position_in_test: bottom
position_in_fixture: before
position_in_factory: before_doc
position_in_serializer: after
position_in_additional_file_patterns: before
nested_position: "no"
wrapper: "--"
wrapper_open: "rubocop:disable all"
wrapper_close:

format_markdown: false
format_rdoc: off
format_yard: "false"
sort: 0
classified_sort: yes
grouped_polymorphic: true
timestamp_columns: [created_at, changed_at]
ignore_columns: ^secret
load_columns_from_schema: false
hide_limit_column_types: integer,boolean
hide_default_column_types: [text]
classes_default_to_s: [Date]
enum_default_format: both
with_comment: true
with_column_comments: true
with_table_comments: false
position_of_column_comment: rightmost_column
include_version: true
ignore_database_name: true
ignore_multi_database_name: true
show_virtual_columns: true
show_indexes: true
show_indexes_include: true
show_indexes_comments: true
simple_indexes: true
show_foreign_keys: true
show_complete_foreign_keys: true
show_check_constraints: true
show_unique_constraints: true
show_exclusion_constraints: true
show_enums: true

model_dir: app/models, lib/models
root_dir: [""]
additional_file_patterns: ["app/forms/%MODEL_NAME%_form.rb"]
ignore_model_sub_dir: false
exclude_sti_subclasses: true
exclude_tests: [":controller", routing]
exclude_fixtures: true
exclude_factories: false
exclude_serializers: false
exclude_scaffolds: true
exclude_controllers: true
exclude_helpers: true
active_admin: false
force: false
frozen: false

auto_annotate_routes_after_migrate: false
command:
debug: false
format_bare: true
ignore_routes:
ignore_unknown_models: false
models: true
position_in_routes: before
require: []
routes: false
skip_on_db_migrate: false
skip_subdirectory_model_load: false
target_action: do_annotations
timestamp: false
trace: false
