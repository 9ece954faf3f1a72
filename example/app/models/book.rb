# frozen_string_literal: true

# A title that the shop can order.
# == Schema Information
#
# Table name: books
#
#  id        :bigint           not null, primary key
#  price     :decimal(8, 2)    default(0.0)
#  title     :string           not null
#  author_id :bigint           not null
#
# Indexes
#
#  index_books_on_author_id  (author_id)
#
# Foreign Keys
#
#  fk_rails_...  (author_id => authors.id)
#
class Book < ApplicationRecord
  belongs_to :author
end
