// All that the generators take from Halide::Internal, which may change between Halide's releases.
#pragma once

#include <Halide.h>

#include <string>
#include <vector>

namespace scalesieve::generators {

// The pipeline's user context: a runtime::Call, or null.
Halide::Expr call_context();
// The same for a Func's definition, which may not hold that. Halide cannot bound what depends on
// it.
Halide::Expr call_context_in_formula();

// A pointer to a C struct with these members.
Halide::Expr struct_of(const std::vector<Halide::Expr>& members);

// A call to a runtime function that returns an int and has no side effects. Halide cannot
// bound it unless its arguments are constants or parameters.
Halide::Expr call_runtime(const std::string& name, const std::vector<Halide::Expr>& arguments);

// Tells Halide what an extern stage reads for one of its elements: the smallest boxes that hold
// these accesses. Bounds queries would not do, because Halide 14 does not repeat them for each
// tile.
void declare_reads(const Halide::Func& stage, const std::vector<Halide::Expr>& accesses);

// Zero. Once for each vector of a loop it fetches the cache line at the first lane's `address`.
// Halide's own directive can only fetch what a stage itself reads.
Halide::Expr fetch_line(const Halide::Expr& address);

// `call_context_in_formula` and `fetch_line` are markers until this has replaced them.
void lower_markers(Halide::Pipeline pipeline);

// Drops the checks that images hold float32. Only the read and write stages touch their samples,
// and those take the type from the buffer, so one pipeline serves every mix of sample types.
void accept_any_sample_type(Halide::Pipeline pipeline);

}  // namespace scalesieve::generators
