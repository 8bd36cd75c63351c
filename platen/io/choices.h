#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace platen::io {

/// The words that stand for values, such as those of an enumeration.
template <typename Value>
using Choices = std::vector<std::pair<std::string_view, Value>>;

template <typename Value>
std::optional<Value> value_for(const Choices<Value>& choices, std::string_view word) {
  for (const auto& [known, value] : choices) {
    if (known == word) return value;
  }
  return {};
}

/// Empty if the value has none.
template <typename Value>
std::string word_for(const Choices<Value>& choices, Value value) {
  for (const auto& [word, known] : choices) {
    if (known == value) return std::string(word);
  }
  return {};
}

template <typename Value>
std::string list_words(const Choices<Value>& choices, std::string_view separator) {
  std::string list;
  for (const auto& [word, value] : choices) list.append(list.empty() ? "" : separator).append(word);
  return list;
}

}  // namespace platen::io
