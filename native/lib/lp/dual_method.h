// The choices of the dual simplex method, for a tableau of either precision.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "support/size.h"

namespace espalier {

// All in the tableau's scale, where entries are about 1.
template <typename Real>
struct DualTolerances {
  Real feasibility;
  Real smallestPivot;
  Real leastCost;  // Added to each cost in a ratio, so that the larger entry wins among costs of 0.
  Real perturbation;
};

template <typename Real>
class DualMethod {
 public:
  static constexpr int kNone = -1;

  explicit DualMethod(DualTolerances<Real> tolerances) : tolerances_(tolerances) {}

  // Most costs are zero, and the method would stall on the ties.
  void perturb(Real* costs, int columns) const {
    for (int j = 0; j < columns; ++j) costs[j] += tolerances_.perturbation * (1 + static_cast<Real>(j * 37 % 64) / 64);
  }

  // The row furthest outside its bounds, measured along the steepest edge. A norm is squared, and at least 1.
  template <typename ExcessOf, typename NormOf>
  int chooseLeaving(int rows, const ExcessOf& excessOf, const NormOf& normOf) const {
    int best = kNone;
    Real bestScore = 0;
    for (int i = 0; i < rows; ++i) {
      const Real excess = excessOf(i);
      if (!(excess > tolerances_.feasibility) || excess * excess <= bestScore) continue;
      const Real score = excess * excess / normOf(i);
      if (score > bestScore) {
        bestScore = score;
        best = i;
      }
    }
    return best;
  }

  // The ratio test for a row that is `shortfall` below 0. A boxed column that cannot repair the row even at its other
  // bound is flipped to there and passed over.
  template <typename IsBoxed, typename Flip>
  int chooseEntering(std::span<const Real> entries, const Real* costs, Real shortfall, const IsBoxed& isBoxed,
                     const Flip& flip) {
    breakpoints_.resize(entries.size());
    auto end = breakpoints_.begin();
    for (int j = 0; j < count(entries); ++j) {
      *end = {(std::max<Real>(costs[j], 0) + tolerances_.leastCost) / entries[j], j};
      end += entries[j] > tolerances_.smallestPivot ? 1 : 0;
    }
    const auto byRatio = [](const Breakpoint& a, const Breakpoint& b) { return a.ratio < b.ratio; };
    for (auto next = breakpoints_.begin(); next != end; ++next) {
      std::iter_swap(next, std::min_element(next, end, byRatio));
      shortfall -= entries[next->column];
      if (shortfall > tolerances_.feasibility && isBoxed(next->column)) continue;
      for (auto passed = breakpoints_.begin(); passed != next; ++passed) flip(passed->column);
      return next->column;
    }
    return kNone;
  }

 private:
  struct Breakpoint {
    Real ratio;
    int column;
  };

  DualTolerances<Real> tolerances_;
  std::vector<Breakpoint> breakpoints_;
};

}  // namespace espalier
