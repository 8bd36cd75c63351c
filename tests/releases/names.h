#pragma once

// What a release's names.inc is written in. Each line compiles only while the name keeps its use.
template <typename T>
T given();

template <typename... Enumerators>
constexpr bool counts_up(Enumerators... all) {
  int next = 0;
  return ((static_cast<int>(all) == next++) && ...);
}

#define HAS(...) static_assert(sizeof(decltype((void)(__VA_ARGS__), 0)) > 0)

// The struct is still an aggregate that starts with members of these types, in this order.
#define BASE(Type) given<Type>()
#define FIELDS(Type, ...) HAS([](const Type& it) { return Type{__VA_ARGS__}; })
