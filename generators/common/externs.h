// Binds the declarations of runtime/externs.h: EXTERN(name) takes one argument for each of that
// function's, and the compiler checks their kinds.
#pragma once

#include <stdexcept>
#include <type_traits>

#include "generators/common/halide_internals.h"
#include "runtime/externs.h"

#define EXTERN(function) \
  ::scalesieve::generators::Extern<decltype(::scalesieve::runtime::function)> { #function }

namespace scalesieve::generators {

using Halide::Expr;
using Halide::Func;
using Halide::Var;

// For a parameter `const T*`.
template <class T>
struct Pointer {
  Expr address = Halide::reinterpret(Halide::Handle(), Expr(std::uint64_t{0}));
};

template <class T>
Pointer<T> pointer_to(const std::vector<Expr>& members) {
  std::size_t bytes = 0;
  for (const Expr& member : members) bytes += member.type().bytes();
  if (bytes != sizeof(T))
    throw std::logic_error("these are not the members of the runtime's struct");
  return {struct_of(members)};
}

inline Pointer<runtime::Call> call() { return {call_context()}; }

// For a parameter `const Buffer*`. `corners` accesses the first and the last element that the stage
// needs for one element of its result; an image that the pipeline is given needs none.
struct Reads {
  Halide::ExternFuncArgument buffer;
  Expr corners = 0;
};

// For the last parameter, `Buffer*`.
struct Fills {
  Func stage;
  Halide::Type type;
  std::vector<Var> dimensions;
};

template <class Parameter>
struct Bound {
  using Type = Expr;
};
template <class T>
struct Bound<const T*> {
  using Type = std::conditional_t<std::is_same_v<T, runtime::Buffer>, Reads, Pointer<T>>;
};
template <>
struct Bound<runtime::Buffer*> {
  using Type = Fills;
};

template <class Signature>
struct Extern;

template <class... Parameters>
struct Extern<int(Parameters...)> {
  // The value of a function of numbers.
  Expr operator()(const typename Bound<Parameters>::Type&... arguments) const {
    return call_pure(name, {as_number<Parameters>(arguments)...});
  }

  // Defines an extern stage, and returns it.
  Func define(const typename Bound<Parameters>::Type&... arguments) {
    (add<Parameters>(arguments), ...);
    result.stage.define_extern(name, passed, result.type, result.dimensions);
    declare_reads(result.stage, accesses);
    return result.stage;
  }

  template <class Parameter>
  static Expr as_number(const Expr& value) {
    return Halide::cast<std::conditional_t<std::is_same_v<Parameter, double>, double, int>>(value);
  }

  template <class Parameter, class Argument>
  void add(const Argument& argument) {
    if constexpr (std::is_same_v<Argument, Fills>) {
      result = argument;
    } else if constexpr (std::is_same_v<Argument, Reads>) {
      passed.push_back(argument.buffer);
      accesses.push_back(argument.corners);
    } else if constexpr (std::is_same_v<Argument, Expr>) {
      passed.emplace_back(as_number<Parameter>(argument));
    } else {
      passed.emplace_back(argument.address);
    }
  }

  std::string name;
  std::vector<Halide::ExternFuncArgument> passed = {};
  std::vector<Expr> accesses = {};
  Fills result = {};
};

}  // namespace scalesieve::generators
