#include "generators/common/halide_internals.h"

#include <stdexcept>

namespace scalesieve::generators {
namespace {

namespace ir = Halide::Internal;

class DropTypeChecks : public ir::IRMutator {
  using ir::IRMutator::visit;

  ir::Stmt visit(const ir::AssertStmt* check) override {
    const auto* error = check->message.as<ir::Call>();
    if (error != nullptr && error->name == "halide_error_bad_type") return ir::Evaluate::make(0);
    return check;
  }
};

// Halide takes such storage from the heap without a check, and else from the stack without a limit.
class RefuseUnboundedStack : public ir::IRMutator {
  using ir::IRMutator::visit;

  ir::Stmt visit(const ir::Allocate* storage) override {
    if (storage->memory_type == Halide::MemoryType::Stack &&
        storage->constant_allocation_size() == 0) {
      throw std::logic_error(storage->name + " is stored on the stack, but has no constant size");
    }
    return ir::IRMutator::visit(storage);
  }
};

constexpr const char* fetch_marker = "scalesieve_fetch_line";

// LLVM's intrinsic, which Halide's runtime declares. Halide's own wrapper of it bypasses the L2
// cache in some releases.
Halide::Expr prefetch_into_l2(const Halide::Expr& address) {
  // The name tells the kind of pointer, and LLVM 15 and 16 have two kinds.
  const int llvm = ir::get_llvm_version() / 10;
  if (llvm == 15 || llvm == 16) return 0;
  const Halide::Expr call =
      ir::Call::make(Halide::Int(32), llvm < 15 ? "llvm.prefetch.p0i8" : "llvm.prefetch.p0",
                     {Halide::reinterpret(Halide::Handle(), address), 0, 2, 1}, ir::Call::Extern);
  return ir::Call::make(Halide::Int(32), ir::Call::return_second, {call, 0}, ir::Call::Intrinsic);
}

constexpr const char* context_marker = "scalesieve_context";

class LowerMarkers : public ir::IRMutator {
  using ir::IRMutator::visit;

  Halide::Expr visit(const ir::Call* call) override {
    if (call->name == context_marker) return call_context();
    if (call->name != fetch_marker) return ir::IRMutator::visit(call);
    const Halide::Expr& addresses = call->args[0];
    const Halide::Expr first =
        addresses.type().is_vector() ? ir::extract_lane(addresses, 0) : addresses;
    const Halide::Expr zero = prefetch_into_l2(first);
    return call->type.is_vector() ? ir::Broadcast::make(zero, call->type.lanes()) : zero;
  }
};

}  // namespace

// Halide::user_context_value() would declare the argument a second time.
Halide::Expr call_context() { return ir::Variable::make(Halide::Handle(), "__user_context"); }

Halide::Expr call_context_in_formula() {
  return ir::Call::make(Halide::Handle(), context_marker, {}, ir::Call::PureExtern);
}

Halide::Expr struct_of(const std::vector<Halide::Expr>& members) {
  return ir::Call::make(Halide::Handle(), ir::Call::make_struct, members, ir::Call::Intrinsic);
}

Halide::Expr call_runtime(const std::string& name, const std::vector<Halide::Expr>& arguments) {
  return ir::Call::make(Halide::Int(32), name, arguments, ir::Call::PureExtern);
}

void declare_reads(const Halide::Func& stage, const std::vector<Halide::Expr>& accesses) {
  stage.function().extern_definition_proxy_expr() =
      ir::Call::make(Halide::Int(32), ir::Call::bundle, accesses, ir::Call::PureIntrinsic);
}

Halide::Expr fetch_line(const Halide::Expr& address) {
  return ir::Call::make(Halide::Int(32), fetch_marker, {Halide::cast<std::uint64_t>(address)},
                        ir::Call::PureExtern);
}

void lower_markers(Halide::Pipeline pipeline) {
  pipeline.add_custom_lowering_pass(new LowerMarkers);
  pipeline.add_custom_lowering_pass(new RefuseUnboundedStack);
}

void accept_any_sample_type(Halide::Pipeline pipeline) {
  pipeline.add_custom_lowering_pass(new DropTypeChecks);
}

}  // namespace scalesieve::generators
