#include "root.hpp"

#include "lp/solver.hpp"

namespace domp::micro {

void time_separation(benchmark::State& timer, const bnc::Formulation& formulation) {
  const bnc::Domain domain(*formulation.model);
  lp::Solver solver(formulation.model);
  if (solver.solve(domain.lower(), domain.upper(), {}).outcome != lp::Outcome::kOptimal) {
    timer.SkipWithError("the root LP has no optimum");
    return;
  }
  std::vector<lp::Row> cuts;
  while (timer.KeepRunning()) {
    cuts.clear();
    for (const auto& separator : formulation.separators) separator->separate({solver.point(), domain}, cuts);
  }
  timer.counters["columns"] = domain.columns();
  timer.counters["cuts"] = static_cast<double>(cuts.size());
}

void time_propagation(benchmark::State& timer, const bnc::Formulation& formulation, int sites,
                      double cutoff) {
  const bnc::Domain root(*formulation.model);
  bnc::Domain domain = root;
  std::int64_t changes = 0;
  for (int site = 0; timer.KeepRunning(); site = (site + 1) % sites) {
    domain = root;
    domain.fix(site, 1);
    for (const auto& propagator : formulation.propagators) {
      if (!domain.empty()) propagator->propagate(domain, cutoff);
    }
    changes += domain.revision();
  }
  timer.counters["columns"] = root.columns();
  timer.counters["changes"] = benchmark::Counter(changes, benchmark::Counter::kAvgIterations);
}

}  // namespace domp::micro
