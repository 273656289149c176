#include "generators/common/prefetching.h"

#include <string>
#include <type_traits>

#include "generators/common/sweep.h"
#include "runtime/platform/prefetcher.h"

namespace scalesieve::generators {
namespace {

namespace ir = Halide::Internal;

class AddPrefetches : public ir::IRMutator {
  using ir::IRMutator::visit;

  static bool is_over(const ir::For* loop, const Var& var) {
    const std::string name = "." + var.name();
    return ir::ends_with(loop->name, name) || ir::ends_with(loop->name, name + ".rebased");
  }

  static Expr named(const std::string& name) { return ir::Variable::make(Halide::Int(64), name); }

  // LLVM's intrinsic. Halide's own wrapper of it bypasses the L2 cache in some releases.
  static ir::Stmt prefetch_to_l2(const Expr& address) {
    // The name tells the kind of pointer, and LLVM 15 and 16 have two kinds.
    const int llvm = ir::get_llvm_version() / 10;
    if (llvm == 15 || llvm == 16) return ir::Evaluate::make(0);
    const Expr pointer = reinterpret(Halide::Handle(), Halide::cast<std::uint64_t>(address));
    const Expr call =
        ir::Call::make(Halide::Int(32), llvm < 15 ? "llvm.prefetch.p0i8" : "llvm.prefetch.p0",
                       {pointer, 0, 2, 1}, ir::Call::Extern);
    return ir::Evaluate::make(
        ir::Call::make(Halide::Int(32), ir::Call::return_second, {call, 0}, ir::Call::Intrinsic));
  }

  ir::Stmt visit(const ir::For* loop) override {
    const ir::ScopedValue<bool> asked(asked_, asked_ || is_over(loop, y_prefetching));
    const bool fetches = asked_ && is_over(loop, x_step);
    const ir::ScopedValue<const ir::For*> innermost(loop_, fetches ? loop : nullptr);
    const ir::ScopedValue<int> stored(bytes_, 0);
    ir::Stmt changed = ir::IRMutator::visit(loop);
    if (bytes_ == 0) return changed;
    static_assert(std::is_same_v<decltype(runtime::scalesieve_take_prefetches), std::int64_t(int)>);
    const Expr first = ir::Call::make(Halide::Int(64), "scalesieve_take_prefetches",
                                      {loop->extent * bytes_}, ir::Call::Extern);
    changed = ir::LetStmt::make("prefetch.first", first, changed);
    return ir::LetStmt::make("prefetch.step", Expr(std::int64_t{bytes_}), changed);
  }

  // What only some pixels or channels take is left as it is.
  ir::Stmt visit(const ir::IfThenElse* branch) override {
    return loop_ != nullptr ? branch : ir::IRMutator::visit(branch);
  }

  ir::Stmt visit(const ir::Store* store) override {
    ir::Stmt with_fetches = store;
    if (loop_ == nullptr) return with_fetches;
    const Expr turn = ir::Variable::make(Halide::Int(32), loop_->name) - loop_->min;
    const Expr address =
        named("prefetch.first") + Halide::cast<std::int64_t>(turn) * named("prefetch.step");
    const int first = bytes_;
    bytes_ += store->value.type().bytes() * store->value.type().lanes();
    for (int at = first; at < bytes_; ++at) {
      if (at % runtime::cache_line == 0)
        with_fetches = ir::Block::make(with_fetches, prefetch_to_l2(address + at));
    }
    return with_fetches;
  }

  bool asked_ = false;
  const ir::For* loop_ = nullptr;
  int bytes_ = 0;
};

}  // namespace

void add_prefetches(Halide::Pipeline pipeline) {
  pipeline.add_custom_lowering_pass(new AddPrefetches);
}

}  // namespace scalesieve::generators
